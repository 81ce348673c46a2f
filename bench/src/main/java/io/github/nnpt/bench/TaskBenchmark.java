package io.github.nnpt.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The one JMH benchmark. A forked JVM finds its contender by name, times it, and leaves its last result in a file. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls prepare.
public class TaskBenchmark {
    @Param("")
    public String suite;

    @Param("0")
    public int work;

    @Param("0")
    public int contender;

    @Param("")
    public String resultFile;

    private Runs<?> runs;

    private static final class Runs<R> {
        private final Task<R> task;
        private @Nullable R last;

        Runs(Task<R> task) {
            this.task = task;
        }

        R next() {
            R result = task.run().get();
            last = result;
            return result;
        }

        double[] numbers() {
            return task.numbers().apply(last == null ? next() : last);
        }
    }

    @Setup
    public void prepare() {
        Suite found = Suite.all().filter(s -> s.name().equals(suite)).single();
        Contender.Java java =
                (Contender.Java) found.works().get(work).contenders().get(contender);
        runs = new Runs<>(java.prepare().get());
    }

    @Benchmark
    public Object run() {
        return runs.next();
    }

    @TearDown
    public void report() throws IOException {
        Doubles.write(Path.of(resultFile), runs.numbers());
    }
}
