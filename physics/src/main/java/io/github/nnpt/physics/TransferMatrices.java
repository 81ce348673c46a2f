package io.github.nnpt.physics;

import io.github.nnpt.ad.Real;
import io.vavr.collection.Seq;

/**
 * Solves u″ = Uu from u(0) = 0 across equal steps of [0, 1], on any kind of number.
 *
 * <p>Beside u and u′ it carries w = r·u′ − u, and updates all three by their increments. Then a0 = w/u′ keeps its
 * relative accuracy for shallow potentials, where 1 − u/u′ would cancel.
 */
final class TransferMatrices {
    private TransferMatrices() {}

    /**
     * One step's matrix for z = U·h², in terms of C = cosh √z and S = sinh √z / √z. All three entries may carry a common
     * factor, which cancels in a0 and keeps a high barrier from overflowing.
     */
    private record Step<T extends Real<T>>(T factor, T cLessOne, T sLessOne) {}

    /** The scattering length. {@code order} is the highest derivative that the numbers carry. */
    static <T extends Real<T>> T scatteringLength(Seq<T> heights, int order) {
        double h = 1.0 / heights.size();
        T u = heights.head().constant(0);
        T slope = u.constant(1);
        T w = u;
        int done = 0;
        for (T height : heights) {
            double end = ++done * h;
            Step<T> step = step(height.times(h * h), order);
            T hs = step.sLessOne().plus(step.factor()).times(h);
            T bend = step.cLessOne().times(u);
            T turn = height.times(hs).times(u).plus(step.cLessOne().times(slope));
            w = w.times(step.factor())
                    .plus(turn.times(end))
                    .minus(bend)
                    .minus(step.sLessOne().times(slope).times(h));
            u = u.times(step.factor()).plus(bend).plus(hs.times(slope));
            slope = slope.times(step.factor()).plus(turn);

            double shrink = Math.scalb(1.0, -Math.getExponent(Math.abs(u.value()) + Math.abs(slope.value())));
            u = u.times(shrink);
            slope = slope.times(shrink);
            w = w.times(shrink);
        }
        return w.dividedBy(slope);
    }

    private static <T extends Real<T>> Step<T> step(T z, int order) {
        if (z.value() > 1) {
            T k = z.sqrt();
            T decay = k.negate().exp();
            T sech = decay.times(2).dividedBy(decay.times(decay).plus(1));
            return new Step<>(sech, sech.negate().plus(1), k.tanh().dividedBy(k).minus(sech));
        }
        if (z.value() < -1) {
            T k = z.negate().sqrt();
            return new Step<>(
                    z.constant(1), k.cos().minus(1), k.sin().dividedBy(k).minus(1));
        }
        // C and S are entire in z, while √z has no series at 0, where the Born series is taken.
        int terms = order + (Math.abs(z.value()) < 0.01 ? 5 : 10);
        return new Step<>(z.constant(1), seriesLessOne(z, 0, terms), seriesLessOne(z, 1, terms));
    }

    /** Σ zⁿ/(2n + shift)! for n from 1. */
    private static <T extends Real<T>> T seriesLessOne(T z, int shift, int terms) {
        T sum = z.constant(0);
        for (int n = terms; n >= 1; n--) {
            sum = sum.plus(1).times(z).dividedBy((2.0 * n + shift) * (2 * n + shift - 1));
        }
        return sum;
    }
}
