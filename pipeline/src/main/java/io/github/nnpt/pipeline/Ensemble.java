package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Diagrams;
import io.github.nnpt.graphs.Share;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Trained networks whose mean is one model. */
public final class Ensemble {
    private final Training training;
    private final Seq<Member> members;
    private final Predictions test;

    Ensemble(Training training, Seq<Member> members, Predictions test) {
        this.training = training;
        this.members = members;
        this.test = test;
    }

    Training training() {
        return training;
    }

    /** Those that count. A member that diverged is named in the warnings of the series instead. */
    public Seq<Member> members() {
        return members;
    }

    /** The mean of |error / target| of the ensemble on the test rows whose target is not zero, as a fraction. */
    public double testMape() {
        return test.mape();
    }

    /** The Taylor polynomial of the mean, by the diagrams. */
    public Polynomial expand(double[] center, int order) {
        return mean(expansions(center, order, Context.sequential()));
    }

    Seq<Polynomial> expansions(double[] center, int order, Context context) {
        return context.map(
                members,
                member -> Diagrams.expand(member.network(), center, order).total());
    }

    /** Two members at a time, since each has a whole polynomial for every forest. */
    Seq<Share> shares(double[] center, int order, Context context) {
        Seq<Share> sum = Vector.empty();
        for (Seq<Member> some : members.grouped(2)) {
            Seq<Seq<Share>> each = context.map(
                    some,
                    member -> Diagrams.expand(member.network(), center, order).shares());
            sum = addByForest(each.foldLeft(sum, Seq::appendAll));
        }
        return sum.map(share -> new Share(share.forest(), share.polynomial().times(1.0 / members.size())));
    }

    static Seq<Share> addByForest(Seq<Share> shares) {
        return Vector.ofAll(shares.groupBy(Share::forest))
                .map(group ->
                        new Share(group._1(), group._2().map(Share::polynomial).reduceLeft(Polynomial::plus)));
    }

    static Polynomial mean(Seq<Polynomial> polynomials) {
        return polynomials.reduceLeft(Polynomial::plus).times(1.0 / polynomials.size());
    }

    /** The error on each test row. It is also that of the ensemble and the proxy before it on the original targets. */
    double[] testErrors(int output) {
        return test.errors(output);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Ensemble that && members.equals(that.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }

    @Override
    public String toString() {
        return "Ensemble(" + members.size() + " members, test MAPE " + testMape() + ")";
    }
}
