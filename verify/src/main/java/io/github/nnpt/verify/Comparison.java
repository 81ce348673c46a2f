package io.github.nnpt.verify;

import io.vavr.collection.Seq;

/**
 * One derivation held against the reference.
 *
 * @param worst for each order from 0, the derivative that uses up most of its tolerance
 */
public record Comparison(String name, Seq<Difference> worst) {
    public boolean agrees() {
        return worst.forAll(Difference::agrees);
    }

    public Seq<Difference> disagreements() {
        return worst.reject(Difference::agrees);
    }
}
