package io.github.nnpt.pipeline;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.probing.Mirror;
import io.github.nnpt.pipeline.internal.probing.Parity;
import io.github.nnpt.pipeline.internal.running.Cancellation;
import io.vavr.collection.Vector;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples of the even or the odd part of a function about its center, as the order of their neighborhood is even or odd. */
public final class MirroredPart {
    private final Neighborhood neighborhood;
    private final Series series;

    MirroredPart(Neighborhood neighborhood, Series series) {
        this.neighborhood = neighborhood;
        this.series = series;
    }

    static MirroredPart draw(Neighborhood where, Context context) {
        Seed seed = where.box.seed();
        UniformRandomProvider random = seed.split("pairs").split(where.order()).generator();
        Samples training = draw(where, where.parity.pairs(), random, context);
        Samples test = draw(where, Parity.TEST_PAIRS, random, context);
        return new MirroredPart(where, Series.of(training, test, where.mirror.center(), seed));
    }

    private static Samples draw(Neighborhood where, int pairs, UniformRandomProvider random, Context context) {
        Mirror mirror = where.mirror;
        Samples points = Samples.tabulate(
                pairs, row -> mirror.point(mirror.direction(random), where.radius()), row -> new double[1]);
        return points.withNames(where.box.inputNames(), Vector.of(where.box.targetName()))
                .withTargets(row -> {
                    Cancellation.check(context.executor());
                    double target = mirror.at(points.point(row)).part(where.parity);
                    if (!Double.isFinite(target)) {
                        throw Require.refusal(
                                "the function is not finite at %s or at its mirror image; give a smaller reach",
                                Arrays.toString(points.point(row)));
                    }
                    return new double[] {target};
                });
    }

    public Neighborhood neighborhood() {
        return neighborhood;
    }

    /**
     * A row for each pair of calls. Its target is (f(c + x) − f(c − x))/2 in an odd part, and (f(c + x) + f(c − x))/2 − f(c)
     * in an even one.
     */
    public Series series() {
        return series;
    }

    @Override
    public String toString() {
        return "MirroredPart(" + neighborhood + ", " + series + ")";
    }
}
