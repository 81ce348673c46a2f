package io.github.nnpt.pipeline.internal.estimation;

/** A whole fit as a function of a point, in standard units. It is safe to share between threads. */
@FunctionalInterface
public interface Surface {
    double at(double[] point);
}
