package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.pipeline.Member;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Who made a candidate, and what it claims.
 *
 * @param estimator the name of the stage
 * @param description the fit in a few words
 * @param rival a higher degree that the rows hint at, though the fit assumes that there is none
 */
public record Origin(
        String estimator,
        String description,
        Claim claim,
        Option<Integer> degree,
        Option<Integer> rival,
        Seq<Member> members) {
    public enum Claim {
        /** The rows are this polynomial plus noise, so its errors are those of ordinary least squares. */
        WHOLE_TRUTH,
        /** The same, but the rows are too few to try a higher degree. It counts only if models were tried and do no better. */
        UNTESTED,
        /** A polynomial whose errors allow for higher degrees. It assumes little, so it may contradict wider fits. */
        SMOOTH_NEARBY,
        /** A model whose errors hold only if it suits the function. */
        MODEL,
        /** It passes through every row, so nothing is left to measure its errors by. */
        INTERPOLATES
    }

    /** Of a model. */
    public Origin(String estimator, String description) {
        this(estimator, description, Claim.MODEL, Option.none(), Option.none(), Vector.empty());
    }

    /** Of networks. */
    public Origin(String estimator, String description, Seq<Member> members) {
        this(estimator, description, Claim.MODEL, Option.none(), Option.none(), members);
    }
}
