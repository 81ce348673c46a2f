package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.internal.Faults;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.apache.commons.rng.UniformRandomProvider;

/** The built-in architectures, and the limits on all of them. */
public final class Architectures {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_WIDTH = 4096;
    private static final long MAX_WEIGHTS = 20_000_000;

    private Architectures() {}

    public record Fixed(Seq<Integer> widths) implements Architecture {
        public Fixed {
            requireWithinLimits(widths);
        }

        @Override
        public Seq<Integer> hiddenWidths(UniformRandomProvider random) {
            return widths;
        }

        @Override
        public String toString() {
            return widths.mkString(",");
        }
    }

    public record Drawn(int minDepth, int maxDepth, int minWidth, int maxWidth) implements Architecture {
        public Drawn {
            Faults.requireNone(
                    () -> Require.that(
                            minDepth <= maxDepth && minWidth <= maxWidth,
                            "a lower bound of the architecture exceeds its upper bound"),
                    () -> requireDepth(minDepth),
                    () -> requireDepth(maxDepth),
                    () -> requireWidth(minWidth),
                    () -> requireWidth(maxWidth));
            requireWithinLimits(Vector.fill(maxDepth, maxWidth));
        }

        @Override
        public Seq<Integer> hiddenWidths(UniformRandomProvider random) {
            return Vector.tabulate(
                    random.nextInt(minDepth, maxDepth + 1), layer -> random.nextInt(minWidth, maxWidth + 1));
        }

        @Override
        public String toString() {
            return minDepth + " to " + maxDepth + " layers of " + minWidth + " to " + maxWidth;
        }
    }

    public static void requireWithinLimits(Seq<Integer> widths) {
        Faults.requireNone(widths.distinct()
                .take(MAX_DEPTH)
                .<Runnable>map(width -> () -> requireWidth(width))
                .prepend(() -> requireDepth(widths.size()))
                .toJavaArray(Runnable[]::new));
        long weights = widths.zipWith(widths.tail(), (from, to) -> (long) from * to)
                .sum()
                .longValue();
        Require.that(
                weights <= MAX_WEIGHTS,
                "the hidden layers have %,d weights, and the limit is %,d",
                weights,
                MAX_WEIGHTS);
    }

    private static void requireDepth(int depth) {
        Require.that(
                1 <= depth && depth <= MAX_DEPTH, "a member needs 1 to %d hidden layers, not %d", MAX_DEPTH, depth);
    }

    private static void requireWidth(int width) {
        Require.that(
                1 <= width && width <= MAX_WIDTH, "a hidden layer needs 1 to %,d neurons, not %,d", MAX_WIDTH, width);
    }
}
