package io.github.nnpt.bench;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.PrintStream;

/** A measurement that is no race between contenders. It prints a table of its own. */
interface Study {
    String name();

    /** Prints Markdown row by row, for the cases whose name holds the text. */
    void run(String only, long seed, PrintStream out) throws IOException, InterruptedException;

    static Seq<Study> all() {
        return List.of(
                EstimatorStudy.of("fit", FitFunctions.heldOut()),
                EstimatorStudy.of("fit-tuning", FitFunctions.tuning()),
                new SlopeStudy(),
                new ErrorBarStudy(),
                new ProbingStudy(),
                new ScalingStudy(),
                new StreamingStudy(),
                new OnnxNodeStudy());
    }
}
