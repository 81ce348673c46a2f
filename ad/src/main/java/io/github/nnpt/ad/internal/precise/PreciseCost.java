package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.series.Monomials;

/**
 * What a function takes in the lowest precision, from the count of its parts.
 *
 * @param weights the multiples of a series that are added up
 * @param products of two series
 * @param functions of one series
 * @param held the most series that exist at once
 */
public record PreciseCost(double weights, double products, double functions, double held) {
    /** A multiplication of balls with its addition takes about a microsecond. */
    private static final double OPERATIONS = 1e4;

    /** The value of a function takes as long as so many multiplications. */
    static final double VALUE = 1000;

    private static final double BYTES_PER_BALL = 200;
    private static final String JOB = "the precise expansion";

    public static PreciseCost of(Mlp network) {
        double weights = 0;
        double curved = 0;
        double held = 0;
        for (Layer layer : network.layers()) {
            weights += (double) layer.width() * layer.inputs();
            curved += layer.activations().count(activation -> !activation.isPiecewiseLinear());
            held = Math.max(held, 2.0 * layer.width());
        }
        return new PreciseCost(weights, 0, curved, held);
    }

    /** The multiplications of balls for series of this size. */
    public double multiplications(int variables, int order) {
        double terms = Monomials.productTerms(variables, order);
        double size = Monomials.count(variables, order).doubleValue();
        // The k-th power of a series has nothing below degree k, which leaves about a third of a product.
        return weights * size + products * terms + functions * (VALUE + order * terms / 3);
    }

    public void require(int variables, int order) {
        Monomials monomials = Monomials.of(variables, order);
        double bytes = BYTES_PER_BALL * (held + 4) * monomials.size() + 4 * Monomials.productTerms(variables, order);
        new Cost(OPERATIONS * multiplications(variables, order), bytes).require(JOB + " of " + monomials);
    }

    static void requireWork(double multiplications) {
        new Cost(OPERATIONS * multiplications, 0).require(JOB);
    }
}
