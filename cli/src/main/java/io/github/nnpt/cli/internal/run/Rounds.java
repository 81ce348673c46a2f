package io.github.nnpt.cli.internal.run;

import io.github.nnpt.cli.internal.terminal.Progress;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.io.PrintStream;

/** What is known of a run's rounds before it starts. */
public interface Rounds {
    int order();

    /** The values of the options that shape the networks, by flag. */
    Map<String, String> options();

    /** The training of each kind of round, for summary.json. */
    Seq<Map<String, Object>> describe();

    /** Refuses rounds that are too large for the samples. */
    default void check(Samples samples) {}

    Progress progress(PrintStream err);
}
