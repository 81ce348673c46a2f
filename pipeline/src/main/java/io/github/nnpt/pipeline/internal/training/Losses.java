package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.pipeline.Loss;
import java.util.Locale;

/** The built-in losses. */
public enum Losses implements Loss {
    ABSOLUTE,
    SQUARED;

    @Override
    public double slope(double error) {
        return this == ABSOLUTE ? Math.signum(error) : error;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
