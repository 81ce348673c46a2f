package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.precise.BallJet;
import io.github.nnpt.ad.internal.precise.BallSeries;
import io.github.nnpt.ad.internal.precise.Branches;
import io.github.nnpt.ad.internal.precise.ClosedForms;
import io.github.nnpt.ad.internal.precise.Definitions;
import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Scope;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import java.util.function.BinaryOperator;

/**
 * The jet that {@link Precise} hands to a function. It passes every operation on to a series of any precision, and uses
 * none of its superclass's arithmetic. It is a Jet so that whatever was written for jets runs as it is, users' activations
 * too, and so that {@link Real} keeps its three kinds.
 */
final class PreciseJet extends Jet implements BallJet {
    private static final double[] NO_DOUBLES = {};

    private final BallSeries series;
    private final Lazy<double[]> rounded;

    PreciseJet(JetSpace space, Scope scope, BallSeries series) {
        super(space, NO_DOUBLES, scope);
        this.series = series;
        this.rounded = Lazy.of(series::read);
    }

    @Override
    public BallSeries series() {
        return series;
    }

    /** An operand or a result as a precise jet. Of the others, only a constant is known exactly. */
    PreciseJet lift(Jet other) {
        requireFits(other);
        if (other instanceof PreciseJet precise) {
            return precise;
        }
        Require.that(
                other.isConstant(),
                "a jet whose derivatives were written down in doubles cannot be made precise;"
                        + " compute it from the variables");
        return with(series.constant(other.value()));
    }

    @Override
    public PreciseJet with(BallSeries result) {
        return new PreciseJet(space(), scope(), result);
    }

    private Jet with(Jet other, BinaryOperator<BallSeries> operation) {
        return with(operation.apply(series, lift(other).series));
    }

    private Jet atOrder(int order, BallSeries result) {
        return new PreciseJet(JetSpace.of(variableCount(), order), scope(), result);
    }

    Jet combination(double[] weights, Seq<Jet> jets) {
        return with(BallSeries.combination(
                weights, jets.map(jet -> lift(jet).series).toJavaList()));
    }

    @Override
    public double value() {
        return series.readValue();
    }

    @Override
    double[] stored() {
        return rounded.get();
    }

    @Override
    public Jet constant(double value) {
        return with(series.constant(value));
    }

    @Override
    public Jet plus(Jet other) {
        return with(other, BallSeries::plus);
    }

    @Override
    public Jet plus(double other) {
        return with(series.plus(other));
    }

    @Override
    public Jet minus(Jet other) {
        return with(other, BallSeries::minus);
    }

    @Override
    public Jet times(Jet other) {
        return with(other, BallSeries::times);
    }

    @Override
    public Jet times(double other) {
        return with(series.times(other));
    }

    @Override
    public Jet dividedBy(Jet other) {
        return with(other, ClosedForms::quotient);
    }

    @Override
    public Jet dividedBy(double other) {
        return dividedBy(constant(other));
    }

    @Override
    public Jet scalb(int n) {
        return with(ClosedForms.scalb(series, n));
    }

    @Override
    public Jet toDegrees() {
        return with(ClosedForms.toDegrees(series));
    }

    @Override
    public Jet toRadians() {
        return with(ClosedForms.toRadians(series));
    }

    @Override
    public Jet truncate(int order) {
        requireTruncatable(order);
        return atOrder(order, series.truncate(order));
    }

    @Override
    public Jet differentiate(int variable) {
        space().monomials().checkedRank(variable);
        return atOrder(order() - 1, series.differentiate(variable));
    }

    @Override
    public Jet integrate(int variable) {
        JetSpace.of(variableCount(), order() + 1).monomials().checkedRank(variable);
        return atOrder(order() + 1, series.integrate(variable));
    }

    @Override
    Jet map(Rule rule) {
        if (rule instanceof UserFunction user) {
            return with(series.through(line -> {
                PreciseJet x = new PreciseJet(JetSpace.of(1, line.order()), Scope.fresh(), line);
                return x.lift(user.function().apply(x)).series;
            }));
        }
        return with(Definitions.apply(rule, series));
    }

    @Override
    Jet combine(Binary function, Jet other) {
        return switch (function) {
            case POW -> with(other, ClosedForms::pow);
            case HYPOT -> with(other, ClosedForms::hypot);
            case ATAN2 -> with(other, ClosedForms::atan2);
            case COPY_SIGN -> with(other, Branches::copySign);
            case REMAINDER -> with(other, Branches::remainder);
            case MAX -> with(other, Branches::max);
        };
    }
}
