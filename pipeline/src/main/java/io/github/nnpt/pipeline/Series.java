package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/** A Taylor series in the making: the samples, the proxy so far, and what that proxy leaves of the samples. */
public final class Series {
    private static final int MIN_ROWS = 10;
    private static final int MAX_TEST_ROWS = 3000;

    private record Split(Samples training, Samples test) {
        Split minus(Polynomial polynomial) {
            return new Split(training.minus(polynomial), test.minus(polynomial));
        }
    }

    private final Split samples;
    private final Split residual;
    private final Seed seed;
    private final Polynomial proxy;
    private final Seq<Round> rounds;
    private final Seq<String> warnings;

    private Series(
            Split samples, Split residual, Seed seed, Polynomial proxy, Seq<Round> rounds, Seq<String> warnings) {
        this.samples = samples;
        this.residual = residual;
        this.seed = seed;
        this.proxy = proxy;
        this.rounds = rounds;
        this.warnings = warnings;
    }

    /** A series about a center. The test rows judge each round and are never trained on. */
    public static Series of(Samples training, Samples test, double[] center, Seed seed) {
        Require.that(
                training.inputs() == test.inputs() && training.outputs() == test.outputs(),
                "the training samples are %s, but the test samples are %s",
                training,
                test);
        Require.point(center, training.inputs());
        Split samples = new Split(training, test);
        Polynomial zero =
                Polynomial.zero(center, 0, training.outputs()).withNames(training.inputNames(), training.targetNames());
        return new Series(samples, samples, seed, zero, Vector.empty(), Vector.empty());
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
        return new Series(samples, residual, seed, proxy, rounds, warnings.append(warning));
    }

    /** Moves terms from the residual into the proxy. A stage of your own can put in what is known beforehand this way. */
    public Series subtract(Polynomial terms) {
        Polynomial sum = proxy.plus(terms);
        return new Series(samples, samples.minus(sum), seed, sum, rounds, warnings);
    }

    Series withRound(Round round) {
        return new Series(samples, residual, seed, proxy, rounds.append(round), warnings);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Series that
                && samples.equals(that.samples)
                && seed.equals(that.seed)
                && proxy.equals(that.proxy)
                && rounds.equals(that.rounds)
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
