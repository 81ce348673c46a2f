package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.Diagrams;
import io.github.nnpt.graphs.Share;
import io.github.nnpt.pipeline.internal.running.Job;
import io.github.nnpt.pipeline.internal.training.Predictions;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Trained networks whose mean is one model. */
public final class Ensemble {
    private final Seq<Member> members;
    private final Predictions test;
    private final boolean solvedReadout;

    Ensemble(Seq<Member> members, Predictions test, boolean solvedReadout) {
        this.members = members;
        this.test = test;
        this.solvedReadout = solvedReadout;
    }

    /**
     * Networks from elsewhere that have learned the residual of a series, in its units. All of them count. Their spread
     * gives the standard errors, so they should have been trained apart, and not on the test rows.
     */
    public static Ensemble of(Series series, Iterable<Mlp> networks) {
        Seq<Mlp> all = Vector.ofAll(networks);
        Require.that(!all.isEmpty(), "an ensemble needs at least one network");
        Seq<Predictions> each = all.map(network -> Predictions.of(network, series.testResidual()));
        each.forEachWithIndex((predictions, k) -> Require.that(
                predictions.areFinite(), "network %d of the ensemble is not finite on every test row", k + 1));
        int round = series.rounds().size() + 1;
        return new Ensemble(
                all.zipWithIndex((network, k) -> new Member(
                        new MemberId(round, k + 1, 0), network, each.get(k).mape())),
                Predictions.mean(each),
                false);
    }

    /** With its errors on the test rows of this series, which a stage of the user's may have changed since training. */
    Ensemble judgedOn(Series series) {
        Samples rows = series.testResidual();
        return test.areOf(rows)
                ? this
                : new Ensemble(
                        members, Predictions.mean(members.map(one -> Predictions.of(one.network(), rows))), false);
    }

    boolean hasSolvedReadout() {
        return solvedReadout;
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
        return mean(members.map(
                member -> Diagrams.expand(member.network(), center, order).total()));
    }

    Seq<Polynomial> expansions(double[] center, int order, Context context) {
        return Job.map(
                context,
                members,
                (member, checkpoint) ->
                        Diagrams.expand(member.network(), center, order).total());
    }

    /** Two members at a time, since each has a whole polynomial for every forest. */
    Seq<Share> shares(double[] center, int order, Context context) {
        Seq<Share> sum = Vector.empty();
        for (Seq<Member> some : members.grouped(2)) {
            Seq<Seq<Share>> each = Job.map(
                    context,
                    some,
                    (member, checkpoint) ->
                            Diagrams.expand(member.network(), center, order).shares());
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

    /** The errors by output and test row. They are also those of the ensemble and the proxy before it on the original targets. */
    Seq<double[]> testErrors() {
        return test.errors();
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
