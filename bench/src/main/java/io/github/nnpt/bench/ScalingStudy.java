package io.github.nnpt.bench;

import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** The command line as a whole process: {@code fit} with ten times as much of one thing, and a small {@code expand}. */
final class ScalingStudy implements Study {
    /** A heap that grows only when it must, so that resident memory shows what the run needs. */
    private static final String TIGHT_HEAP = "-XX:+UseSerialGC -Xms32m -Xmn16m -XX:MinHeapFreeRatio=10";

    private static final int STARTS = 9;

    private record Case(String name, int rows, int members, int width, int depth) {
        Seq<String> arguments() {
            return List.of(
                            "fit",
                            rows + ".csv",
                            "--target=y",
                            "--epochs=10",
                            "--force",
                            "--out=" + name.replaceAll("\\W", ""),
                            "--members=" + members)
                    .append(List.fill(depth, width).mkString("--hidden=", ",", ""));
        }
    }

    private static final Seq<Case> CASES = List.of(
            new Case("base", 10_000, 4, 32, 3),
            new Case("rows ×10", 100_000, 4, 32, 3),
            new Case("rows ×100", 1_000_000, 4, 32, 3),
            new Case("members ×10", 10_000, 40, 32, 3),
            new Case("width ×10", 10_000, 4, 320, 3),
            new Case("depth ×10", 10_000, 4, 32, 30));

    @Override
    public String name() {
        return "scaling";
    }

    @Override
    public void run(String only, long seed, PrintStream out) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("nnpt-bench");
        try {
            // Lets the launcher build, if it has to, before anything is timed.
            WholeProcess.of(folder, "", List.of("--version"));
            out.println(Report.header("run", "time", "peak memory", "time / base", "memory / base"));
            WholeProcess base = fit(CASES.head(), seed, folder);
            for (Case scaled : CASES.filter(candidate -> candidate.name().contains(only))) {
                WholeProcess run = scaled.equals(CASES.head()) ? base : fit(scaled, seed, folder);
                out.println(Report.row(cells("`fit`, " + scaled.name(), run)
                        .appendAll(List.of(run.seconds() / base.seconds(), run.mebibytes() / base.mebibytes())
                                .map(ratio -> String.format(Locale.ROOT, "%.1f", ratio)))));
            }
            out.println(Report.row(cells("`expand` of a base member to order 3", expand(folder))
                    .append("")
                    .append("")));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static Seq<String> cells(String name, WholeProcess run) {
        return List.of(name, Report.time(run.seconds()), Math.round(run.mebibytes()) + " MiB");
    }

    private static WholeProcess fit(Case scaled, long seed, Path folder) throws IOException, InterruptedException {
        TestFunction function =
                TestFunction.all().filter(candidate -> candidate.inputs() == 5).head();
        Samples samples = new TestFunction(function.name(), 5, scaled.rows(), function.sampler(), function.formula())
                .samples(0, Seed.of(seed));
        try (Writer csv = Files.newBufferedWriter(folder.resolve(scaled.rows() + ".csv"))) {
            csv.write("a,b,c,d,e,y\n");
            for (int row = 0; row < samples.rows(); row++) {
                csv.write(List.ofAll(samples.point(row))
                        .append(samples.target(row, 0))
                        .mkString("", ",", "\n"));
            }
        }
        return WholeProcess.of(folder, TIGHT_HEAP, scaled.arguments());
    }

    /** The median of some starts. */
    private static WholeProcess expand(Path folder) throws IOException, InterruptedException {
        Seq<WholeProcess> runs = List.empty();
        for (int start = 0; start < STARTS; start++) {
            runs = runs.append(
                    WholeProcess.of(folder, "", List.of("expand", "base/members/round1-member001.json", "--order=3")));
        }
        return runs.sortBy(WholeProcess::seconds).get(STARTS / 2);
    }
}
