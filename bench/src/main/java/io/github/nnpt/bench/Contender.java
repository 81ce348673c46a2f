package io.github.nnpt.bench;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.function.Supplier;

/** One way of doing a {@link Work}. Each runs in a process of its own. */
sealed interface Contender {
    String name();

    static Java java(String name, Supplier<Task<?>> prepare) {
        return new Java(name, prepare, false, List.empty());
    }

    /** A script in {@code src/main/python}; {@code peer.py} says how it gets its input and reports. */
    static Python python(String name, String script, Supplier<double[]> input, Object... arguments) {
        return new Python(name, script, input, List.of(arguments).map(String::valueOf));
    }

    /** Timed by JMH. */
    record Java(String name, Supplier<Task<?>> prepare, boolean isSlow, Seq<String> flags) implements Contender {
        /** For runs of seconds each: in each turn, one to warm up and one to measure. */
        Java slow() {
            return new Java(name, prepare, true, flags);
        }

        /** With more options for its JVM. {@link Jvm#NO_VECTOR} takes the vector module away. */
        Java withFlags(String... more) {
            return new Java(name, prepare, isSlow, flags.appendAll(List.of(more)));
        }
    }

    record Python(String name, String script, Supplier<double[]> input, Seq<String> arguments) implements Contender {}
}
