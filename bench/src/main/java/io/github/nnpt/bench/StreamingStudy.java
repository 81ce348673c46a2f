package io.github.nnpt.bench;

import io.github.nnpt.io.internal.array.NpyOutput;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** {@code derive} as a whole process: the Laplacian of a small network at many points, from a file to a pipe. */
final class StreamingStudy implements Study {
    private static final int MILLION = 1_000_000;
    private static final int RUNS = 3;

    private record Case(int points, String format, String javaOptions) {
        String name() {
            return String.format(Locale.ROOT, "%,d points as %s %s", points, format, javaOptions)
                    .strip();
        }
    }

    @Override
    public String name() {
        return "streaming";
    }

    @Override
    public void run(String only, long seed, PrintStream out) throws IOException, InterruptedException {
        Seq<Case> cases = List.of(
                new Case(100, "csv", ""),
                new Case(MILLION, "csv", ""),
                new Case(MILLION, "npy", ""),
                new Case(3 * MILLION, "npy", "-Xmx32m"));
        Path folder = Files.createTempDirectory("nnpt-bench");
        Files.write(folder.resolve("model.onnx"), PointsSuite.SMALL.onnx().toByteArray());
        // Lets the launcher build its jar, if it must, before anything is timed.
        WholeProcess.of(folder, "", List.of("--version"));
        out.println(Report.header("run", "time, the median of " + RUNS, "peak resident memory"));
        for (Case run : cases.filter(one -> one.name().contains(only))) {
            Path table = write(folder.resolve("points." + run.format), run);
            Seq<WholeProcess> runs = List.empty();
            for (int k = 0; k < RUNS; k++) {
                runs = runs.append(WholeProcess.of(
                        folder,
                        run.javaOptions,
                        List.of(
                                "derive",
                                "model.onnx",
                                table.toString(),
                                "--take",
                                "laplacian",
                                "--format",
                                run.format)));
            }
            WholeProcess median = runs.sortBy(WholeProcess::seconds).get(RUNS / 2);
            out.println(Report.row(
                    List.of(run.name(), Report.time(median.seconds()), Math.round(median.mebibytes()) + " MiB")));
            Files.delete(table);
        }
        Files.delete(folder.resolve("model.onnx"));
        Files.delete(folder.resolve("log"));
        Files.delete(folder);
    }

    private static Path write(Path file, Case run) throws IOException {
        int inputs = PointsSuite.SMALL.inputs();
        double[] points = PointsSuite.SMALL.points(run.points);
        if (run.format.equals("npy")) {
            try (OutputStream array = Files.newOutputStream(file)) {
                array.write(NpyOutput.header(run.points, inputs));
                array.write(NpyOutput.cells(points));
            }
            return file;
        }
        try (Writer text = Files.newBufferedWriter(file)) {
            for (int k = 0; k < points.length; k++) {
                text.write(points[k] + ((k + 1) % inputs == 0 ? "\n" : ","));
            }
        }
        return file;
    }
}
