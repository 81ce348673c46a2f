package io.github.nnpt.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times Java contenders, each in a fresh JVM of the given JDK. */
record Jvm(Path home, Seq<String> flags, int rounds) {
    /** A flag of ours: it removes the one that adds the vector module. */
    static final String NO_VECTOR = "--no-vector";

    private static final String VECTOR = "--add-modules=jdk.incubator.vector";

    /**
     * The serial collector, so that one thread means one thread, and a heap touched beforehand, so that no round pays for
     * page faults. Later flags override these.
     */
    private static final Seq<String> DEFAULTS =
            List.of(VECTOR, "-XX:+UseSerialGC", "-Xms512m", "-Xmx2g", "-XX:+AlwaysPreTouch");

    private static final TimeValue ROUND = TimeValue.milliseconds(200);

    Measurement measure(Suite suite, int work, int index, Contender.Java contender, Path scratch)
            throws IOException, RunnerException {
        Path result = scratch.resolve("result");
        Seq<String> shared = resolve(DEFAULTS.appendAll(flags));
        Options options = new OptionsBuilder()
                .include(TaskBenchmark.class.getName())
                .param("suite", suite.name())
                .param("work", Integer.toString(work))
                .param("contender", Integer.toString(index))
                .param("resultFile", result.toString())
                .jvm(home.resolve("bin").resolve("java").toString())
                .jvmArgs(resolve(shared.appendAll(contender.flags())).toJavaArray(String[]::new))
                .forks(1)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupTime(ROUND)
                .warmupIterations(contender.isSlow() ? 1 : 2 * rounds)
                .measurementTime(ROUND)
                .measurementIterations(contender.isSlow() ? 1 : rounds)
                .shouldFailOnError(true)
                .build();
        RunResult run = runQuietly(options);
        double[] seconds = run.getAggregatedResult().getIterationResults().stream()
                .mapToDouble(round -> round.getPrimaryResult().getScore())
                .toArray();
        String note = "JDK " + run.getParams().getJdkVersion() + shared.mkString(" with `", " ", "`");
        return new Measurement(seconds, Doubles.read(result), List.of(note));
    }

    /** Keeps what JMH and the fork print out of the report, and shows it only if the run fails. */
    private static RunResult runQuietly(Options options) throws RunnerException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (PrintStream stream = new PrintStream(log, true, UTF_8)) {
            return new Runner(options, OutputFormatFactory.createFormatInstance(stream, VerboseMode.NORMAL))
                    .runSingle();
        } catch (RunnerException failure) {
            throw new RunnerException(failure.getMessage() + System.lineSeparator() + log.toString(UTF_8), failure);
        }
    }

    private static Seq<String> resolve(Seq<String> flags) {
        return flags.contains(NO_VECTOR) ? flags.removeAll(List.of(NO_VECTOR, VECTOR)) : flags;
    }
}
