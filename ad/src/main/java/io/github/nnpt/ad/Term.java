package io.github.nnpt.ad;

import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * One partial derivative of a {@link Polynomial} at its center.
 *
 * @param indices sorted and zero-based: none for the value, (0, 0, 2) for ∂³/∂x₀²∂x₂
 * @param derivative not divided by factorials
 */
public record Term(Seq<Integer> indices, double derivative, Option<Double> standardError) {

    public int order() {
        return indices.size();
    }

    @Override
    public String toString() {
        return indices.mkString("[", ",", "] ")
                + derivative
                + standardError.map(error -> " ± " + error).getOrElse("");
    }
}
