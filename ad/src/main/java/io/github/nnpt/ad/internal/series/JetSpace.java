package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.Require;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The tables that all jets of one size share. They are built when first needed, and live as long as a jet of that size
 * does. Two threads may both build one; either copy gives the same bits.
 */
public final class JetSpace {
    /** The most multiplications in one operation: a few minutes' work. */
    static final double MAX_TERMS = 1e11;

    private static final Map<Monomials, WeakReference<JetSpace>> LIVE = new WeakHashMap<>();

    private final Monomials monomials;
    private final double productTerms;
    private volatile @Nullable Convolution convolution;
    private volatile @Nullable Factorials factorials;

    private JetSpace(Monomials monomials) {
        this.monomials = monomials;
        this.productTerms = Monomials.productTerms(monomials.variables(), monomials.order());
    }

    public static JetSpace of(int variables, int order) {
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

    public Monomials monomials() {
        return monomials;
    }

    public Convolution convolution() {
        Convolution known = convolution;
        if (known == null) {
            requireFeasible("a product", 1);
            known = Convolution.of(monomials);
            convolution = known;
        }
        return known;
    }

    public Factorials factorials() {
        Factorials known = factorials;
        if (known == null) {
            known = Factorials.of(monomials);
            factorials = known;
        }
        return known;
    }

    /** Refuses an operation that takes as long as so many products, if that is too long. */
    public void requireFeasible(String operation, double products) {
        double terms = products * productTerms;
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
    public double derivative(int rank, double coefficient) {
        Factorials known = factorials();
        boolean lost = Math.abs(coefficient) < Double.MIN_NORMAL && Double.isInfinite(known.derivative(rank, 1));
        return lost ? Double.NaN : known.derivative(rank, coefficient);
    }
}
