package io.github.nnpt.pipeline;

import io.github.nnpt.pipeline.internal.probing.Ladder;
import io.github.nnpt.pipeline.internal.probing.Mirror;
import io.github.nnpt.pipeline.internal.probing.Parity;
import java.util.Locale;

/** Where {@link Probing#narrow} has chosen to sample a function, for an order and every second order below it. */
public final class Neighborhood {
    final BlackBox box;
    final Mirror mirror;
    final Parity parity;
    final Ladder.Choice choice;

    Neighborhood(BlackBox box, Mirror mirror, Parity parity, Ladder.Choice choice) {
        this.box = box;
        this.mirror = mirror;
        this.parity = parity;
        this.choice = choice;
    }

    public int order() {
        return parity.order();
    }

    /** The standard deviation of each input, as a fraction of its reach. It is at most a fifth. */
    public double radius() {
        return choice.radius();
    }

    /** Roughly the rounding, or other noise, in the function's values there. */
    public double noise() {
        return choice.noise();
    }

    /** The calls that have chosen the radius, and those that {@link Probing#mirror} makes here. */
    public long calls() {
        return 1 + Ladder.CALLS + 2L * (parity.pairs() + Parity.TEST_PAIRS);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "Neighborhood(order %d, radius %.1e, noise %.1e)", order(), radius(), noise());
    }
}
