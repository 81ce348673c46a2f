package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.NameMatch;
import io.github.nnpt.pipeline.internal.samples.TestError;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/** A Taylor series in the making: the samples, the proxy so far, and what that proxy leaves of the samples. */
public final class Series {
    private static final int MIN_ROWS = 10;
    private static final int MAX_TEST_ROWS = 3000;

    private record Split(Samples training, Samples test) {
        Split minus(Polynomial polynomial, Subtraction subtraction) {
            return new Split(subtraction.apply(training, polynomial), subtraction.apply(test, polynomial));
        }
    }

    /** A way to take a polynomial's values from the targets. */
    interface Subtraction extends BiFunction<Samples, Polynomial, Samples> {}

    /** Terms that were subtracted without a round, after so many rounds. */
    record Given(int rounds, Polynomial terms) {}

    private final Split samples;
    private final Split residual;
    private final Seed seed;
    private final Polynomial proxy;
    private final Seq<Round> rounds;
    private final Seq<Given> given;
    private final Seq<String> warnings;

    private Series(
            Split samples,
            Split residual,
            Seed seed,
            Polynomial proxy,
            Seq<Round> rounds,
            Seq<Given> given,
            Seq<String> warnings) {
        this.samples = samples;
        this.residual = residual;
        this.seed = seed;
        this.proxy = proxy;
        this.rounds = rounds;
        this.given = given;
        this.warnings = warnings;
    }

    /**
     * A series about a center. The test rows judge each round and are never trained on.
     *
     * <p>Their columns are matched by name if they have the same names, in any sequence. Otherwise they go by position,
     * unless one of the names contradicts that, which is refused.
     */
    public static Series of(Samples training, Samples test, double[] center, Seed seed) {
        Require.that(
                training.inputs() == test.inputs() && training.outputs() == test.outputs(),
                "the training samples are %s, but the test samples are %s",
                training,
                test);
        Require.point(center, training.inputs());
        Samples arranged = NameMatch.arrange(test, training).withNames(training.inputNames(), training.targetNames());
        Split samples = new Split(training, arranged);
        Polynomial zero =
                Polynomial.zero(center, 0, training.outputs()).withNames(training.inputNames(), training.targetNames());
        return new Series(samples, samples, seed, zero, Vector.empty(), Vector.empty(), Vector.empty())
                .doubting("the test rows'", test.inputNames(), test.targetNames());
    }

    /** A series that holds out a random tenth of the rows, at most 3,000, for testing. It needs 10 rows. */
    public static Series of(Samples samples, double[] center, Seed seed) {
        Require.that(
                samples.rows() >= MIN_ROWS,
                "too few rows: there are %d, and a fit needs at least %d",
                samples.rows(),
                MIN_ROWS);
        int[] rows = ArraySampler.shuffle(
                seed.split("test rows").generator(),
                IntStream.range(0, samples.rows()).toArray());
        int held = Math.min(rows.length / MIN_ROWS, MAX_TEST_ROWS);
        return of(
                samples.select(Arrays.copyOfRange(rows, held, rows.length)),
                samples.select(Arrays.copyOf(rows, held)),
                center,
                seed);
    }

    /** The training samples as they were given. */
    public Samples samples() {
        return samples.training();
    }

    public Samples testSamples() {
        return samples.test();
    }

    /** The training samples less the proxy: what the next ensemble learns. */
    public Samples residual() {
        return residual.training();
    }

    public Samples testResidual() {
        return residual.test();
    }

    public double[] center() {
        return proxy.center();
    }

    public Seed seed() {
        return seed;
    }

    /** The sum of all that has been subtracted, without standard errors. */
    public Polynomial proxy() {
        return proxy;
    }

    public Seq<Round> rounds() {
        return rounds;
    }

    public Seq<String> warnings() {
        return warnings;
    }

    public Series withWarning(String warning) {
        return new Series(samples, residual, seed, proxy, rounds, given, warnings.append(warning));
    }

    private Series doubting(String whose, Seq<String> inputs, Seq<String> targets) {
        return Vector.of(
                        NameMatch.doubt(samples().inputNames(), inputs, whose + " inputs"),
                        NameMatch.doubt(samples().targetNames(), targets, whose + " targets"))
                .flatMap(doubt -> doubt)
                .foldLeft(this, Series::withWarning);
    }

    /**
     * Moves terms from the residual into the proxy. A stage of your own can put in what is known beforehand this way.
     * Terms that no round learns afresh keep their standard errors, and count as exact if they have none and are not zero.
     */
    public Series subtract(Polynomial terms) {
        Polynomial arranged = NameMatch.arrange(terms, samples());
        return subtract(arranged, given.append(new Given(rounds.size(), arranged)), Samples::minus)
                .doubting("the polynomial's", terms.inputNames(), terms.outputNames());
    }

    Series subtractLearned(Polynomial terms, Subtraction subtraction) {
        return subtract(terms, given, subtraction);
    }

    private Series subtract(Polynomial terms, Seq<Given> allGiven, Subtraction subtraction) {
        Polynomial sum = proxy.plus(terms);
        return new Series(samples, samples.minus(sum, subtraction), seed, sum, rounds, allGiven, warnings);
    }

    Series withRound(Round round) {
        return new Series(samples, residual, seed, proxy, rounds.append(round), given, warnings);
    }

    /** This series, with its rounds numbered on from some that were made on other samples. */
    Series after(Seq<Round> earlier) {
        return new Series(samples, residual, seed, proxy, earlier.appendAll(rounds), given, warnings);
    }

    Seq<Given> given() {
        return given;
    }

    /**
     * Whether this series explains the test rows better than an earlier one of the same samples, by the test that
     * {@link Stages#assemble} puts to a round that repeats an order. It suits {@link Stage#repeat}.
     */
    public boolean improvesOn(Series earlier) {
        Require.that(
                testSamples().equals(earlier.testSamples()), "only series with the same test rows can be compared");
        boolean byEnsembles = !earlier.rounds.isEmpty() && rounds.size() > earlier.rounds.size();
        return new TestError(this, Units.standard(samples(), center()))
                .prefers(testErrors(byEnsembles), earlier.testErrors(byEnsembles));
    }

    /** An ensemble has every order, so its errors still fall when those of the proxy have met the orders left out. */
    private Seq<double[]> testErrors(boolean byEnsemble) {
        return byEnsemble
                ? rounds.last().ensemble().testErrors()
                : Vector.tabulate(proxy.outputs(), output -> Columns.target(testResidual(), output));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Series that
                && samples.equals(that.samples)
                && seed.equals(that.seed)
                && proxy.equals(that.proxy)
                && rounds.equals(that.rounds)
                && given.equals(that.given)
                && warnings.equals(that.warnings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(samples, seed, proxy, warnings);
    }

    @Override
    public String toString() {
        return "Series(" + samples() + ", order " + proxy.order() + " after " + rounds.size() + " rounds)";
    }
}
