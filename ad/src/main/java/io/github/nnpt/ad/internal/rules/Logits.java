package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.Real;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;

/**
 * Softmax and its kin, relative to the largest number. Its own exponential is then the constant 1, so what the others
 * add is never the difference of two derivatives near 1.
 */
public final class Logits<T extends Real<T>> {
    private final T leader;

    /** Equal infinities have no gap between them, and their sum is the leader. */
    private final boolean infinite;

    private final Seq<T> gaps;
    private final Seq<T> exponentials;

    /** The sum of the exponentials but the leader's. */
    private final T others;

    public Logits(Seq<T> numbers) {
        Require.that(!numbers.isEmpty(), "a sum of exponentials needs at least one number");
        Array<T> all = Array.ofAll(numbers);
        int largest = 0;
        for (int k = 1; k < all.size(); k++) {
            largest = all.get(k).value() > all.get(largest).value() ? k : largest;
        }
        T first = all.get(largest);
        this.leader = first;
        this.infinite = Double.isInfinite(first.value()) && !all.exists(x -> Double.isNaN(x.value()));
        this.gaps = all.map(x -> x.minus(first)).update(largest, first.constant(0));
        this.exponentials = gaps.map(T::exp);
        this.others = exponentials.removeAt(largest).fold(first.constant(0), T::plus);
    }

    public T logSumExp() {
        return infinite ? leader : leader.plus(others.log1p());
    }

    public Seq<T> softmax() {
        T sum = others.plus(1);
        return exponentials.map(x -> x.dividedBy(sum));
    }

    public Seq<T> logSoftmax() {
        T excess = others.log1p();
        return gaps.map(gap -> gap.minus(excess));
    }
}
