package io.github.nnpt.io.internal.model;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;

/** What a model file holds, whatever its format. A request with no answer throws a {@code RefusalException}. */
public interface ModelContent {
    Seq<String> inputNames();

    Seq<String> outputNames();

    Mlp network();

    Polynomial expand(double[] point, int order);

    /** Whether every derivative above the first vanishes off the kinks. */
    boolean isPiecewiseLinear();

    /** The choices that the reader made, and that a user should know of. */
    Seq<String> notes();
}
