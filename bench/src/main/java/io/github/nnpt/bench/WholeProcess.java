package io.github.nnpt.bench;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * What a run of the command line took from start to end.
 *
 * @param mebibytes its peak resident memory, where the system tells it as Linux does, and otherwise 0
 */
record WholeProcess(double seconds, double mebibytes) {
    private static final int POLL_MILLISECONDS = 5;

    /** Runs the launcher in a folder. */
    static WholeProcess of(Path folder, String javaOptions, Seq<String> arguments)
            throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(arguments
                        .prepend(System.getProperty("nnpt.bench.launcher", "nnpt"))
                        .asJava())
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile());
        builder.environment().put("JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        Process process = builder.start();
        double peak = 0;
        while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakSoFar(process));
        }
        if (process.exitValue() != 0) {
            throw new IOException(arguments.mkString("nnpt ", " ", " failed: ") + Files.readString(log));
        }
        return new WholeProcess((double) (System.nanoTime() - start) / 1e9, peak);
    }

    private static double peakSoFar(Process process) {
        return Try.of(() -> List.ofAll(Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status"))))
                .getOrElse(List.empty())
                .find(line -> line.startsWith("VmHWM"))
                .map(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                .getOrElse(0.0);
    }
}
