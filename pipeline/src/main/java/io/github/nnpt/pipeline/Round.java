package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;

/**
 * One pass of training, extraction and subtraction: an iteration of the paper.
 *
 * @param lowestOrder the round has left the terms below this order alone
 * @param order and those above this one
 * @param estimates for each member, the proxy as it would stand had the round used that member alone
 * @param proxy the mean of the estimates: the proxy after this round
 * @param testResiduals the root mean square of what this proxy leaves of the test targets, for each output
 */
public record Round(
        Ensemble ensemble,
        int lowestOrder,
        int order,
        Seq<Polynomial> estimates,
        Polynomial proxy,
        Seq<Double> testResiduals) {

    /** Whether the round has changed the terms of an order. */
    public boolean covers(int degree) {
        return lowestOrder <= degree && degree <= order;
    }

    @Override
    public String toString() {
        return "Round(orders " + lowestOrder + " to " + order + ", " + ensemble + ")";
    }
}
