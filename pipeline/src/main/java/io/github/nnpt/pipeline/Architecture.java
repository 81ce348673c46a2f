package io.github.nnpt.pipeline;

import io.github.nnpt.pipeline.internal.training.Architectures;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.apache.commons.rng.UniformRandomProvider;

/** Chooses the hidden layers of each member. A linear output layer follows them. */
@FunctionalInterface
public interface Architecture {

    Seq<Integer> hiddenWidths(UniformRandomProvider random);

    /** The same hidden widths for every member: up to 100 layers of up to 4,096 neurons. */
    static Architecture fixed(int... widths) {
        return new Architectures.Fixed(Vector.ofAll(widths));
    }

    /** A number of hidden layers, and a width for each of them, drawn uniformly between inclusive bounds. */
    static Architecture random(int minDepth, int maxDepth, int minWidth, int maxWidth) {

        return new Architectures.Drawn(minDepth, maxDepth, minWidth, maxWidth);
    }
}
