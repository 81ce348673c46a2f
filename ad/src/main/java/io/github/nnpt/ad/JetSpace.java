package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The tables that all jets of one size share. They are built when first needed, and live as long as a jet of that size
 * does. Two threads may both build one; either copy gives the same bits.
 */
final class JetSpace {
    /** The most multiplications in one operation: a few minutes' work. */
    static final double MAX_TERMS = 1e11;

    private static final Map<Monomials, WeakReference<JetSpace>> LIVE = new WeakHashMap<>();

    private final Monomials monomials;
    private volatile @Nullable Convolution convolution;
    private volatile @Nullable Factorials factorials;

    private JetSpace(Monomials monomials) {
        this.monomials = monomials;
    }

    static JetSpace of(int variables, int order) {
        Monomials monomials = Monomials.of(variables, order);
        synchronized (LIVE) {
            WeakReference<JetSpace> known = LIVE.get(monomials);
            JetSpace space = known == null ? null : known.get();
            if (space == null) {
                space = new JetSpace(monomials);
                // The key must be the new space's own, or the entry would go with the old one.
                LIVE.remove(monomials);
                LIVE.put(monomials, new WeakReference<>(space));
            }
            return space;
        }
    }

    Monomials monomials() {
        return monomials;
    }

    Convolution convolution() {
        Convolution known = convolution;
        if (known == null) {
            requireFeasible("a product", Divisors.total(monomials.variables(), monomials.order()));
            known = Convolution.of(monomials);
            convolution = known;
        }
        return known;
    }

    Factorials factorials() {
        Factorials known = factorials;
        if (known == null) {
            known = Factorials.of(monomials);
            factorials = known;
        }
        return known;
    }

    void requireFeasible(String operation, double terms) {
        if (terms > MAX_TERMS) {
            throw Require.refusal(
                    "%s of jets of %s takes %.1e multiplications, and the limit is %.0e",
                    operation, monomials, terms, MAX_TERMS);
        }
    }

    /**
     * The derivative of a coefficient, or NaN where α! is beyond the range of doubles and the coefficient may have
     * underflowed.
     */
    double derivative(int rank, double coefficient) {
        Factorials known = factorials();
        boolean lost = Math.abs(coefficient) < Double.MIN_NORMAL && Double.isInfinite(known.derivative(rank, 1));
        return lost ? Double.NaN : known.derivative(rank, coefficient);
    }
}
