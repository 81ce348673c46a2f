package io.github.nnpt.pipeline.internal.gaussian;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.estimation.Resolution;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Thinning;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits a Gaussian process to the values: its settings by the marginal likelihood of some rows, and then itself to more. */
public final class GaussianProcess {
    public static final String NAME = "Gaussian process";

    private static final int MIN_ROWS = 8;
    private static final int MAX_ROWS = 3000;
    private static final int MAX_INPUTS = 100;

    /** Bounds rows × terms, the size of the matrix behind the errors. */
    private static final double MAX_ENTRIES = 1e7;

    private static final int STEPS = 40;
    private static final double LEAST_LOG_NOISE = Math.log(1e-11);
    private static final double LOG_SHARPNESS = 7;

    /** The posterior knows nothing of a kernel that does not suit, so its variances are raised by this factor. */
    private static final double CAUTION = 2.2;

    /** With so few inputs the rows can resolve short lengths, which no descent from a long one finds under much noise. */
    private static final int FEW_INPUTS = 3;

    private static final double[] SHORTER = {4, 10, 25};
    private static final double MUCH_NOISE = 0.3;

    /** With fewer effective parameters it has found no more than the mean. */
    private static final double FLAT = 1;

    private GaussianProcess() {}

    /** None if the rows are too few or the terms too many, or if it sees only noise and would swear that all is flat. */
    public static Option<Candidate> fit(Evidence evidence, Seed seed, Runnable checkpoint) {
        Monomials monomials = evidence.terms();
        int rows = (int) Math.min(Math.min(evidence.rows(), MAX_ROWS), MAX_ENTRIES / monomials.size());
        if (rows < MIN_ROWS + evidence.inputs() || evidence.inputs() > MAX_INPUTS) {
            return Option.none();
        }
        Evidence window = evidence.first(rows).weighing(new double[0]);
        Posterior posterior = new Posterior(window, IntStream.range(0, rows).toArray(), settings(window, checkpoint));
        checkpoint.run();
        int[][] terms = IntStream.range(0, monomials.size())
                .mapToObj(monomials::indices)
                .toArray(int[][]::new);
        double parameters = posterior.parameters(seed.generator());
        if (parameters < FLAT) {
            return Option.none();
        }
        // Settings that few rows have chosen are uncertain themselves.
        double caution = CAUTION
                * (1 + 4.0 * (evidence.inputs() + 2) / rows)
                * (window.isStated() ? Math.max(1, 1 / posterior.noise()) : 1);
        String description =
                "a Gaussian process" + (window.isWhole() ? "" : " on the nearest " + Words.count(rows, "row"));
        return Option.some(new Candidate(
                        new Origin(NAME, description),
                        posterior.derivatives(terms),
                        Resolution.bound(
                                posterior.scatter(terms).times(caution),
                                window,
                                Math.max(posterior.noise(), window.isStated() ? 1 : 0)),
                        posterior.surface(),
                        window,
                        parameters))
                .filter(candidate ->
                        IntStream.range(0, terms.length).allMatch(rank -> candidate.scatter.variance(rank) > 0));
    }

    private static double[] settings(Evidence window, Runnable checkpoint) {
        int inputs = window.inputs();
        int[] rows = Thinning.positions(window.rows(), Math.max(inputs <= 3 ? 160 : 500, window.rows() / 6));
        double[] usual = descend(window, rows, start(inputs, 1, 1e-3), checkpoint);
        if (inputs > FEW_INPUTS) {
            return usual;
        }
        double reached = new Posterior(window, rows, usual).deviance();
        return Vector.ofAll(SHORTER)
                .map(factor -> start(inputs, factor, MUCH_NOISE))
                .map(shorter -> Tuple.of(shorter, new Posterior(window, rows, shorter).deviance()))
                .filter(tried -> tried._2() < reached)
                .minBy(Tuple2::_2)
                .fold(() -> usual, tried -> descend(window, rows, tried._1(), checkpoint));
    }

    private static double[] start(int inputs, double sharpness, double noise) {
        return Vectors.tabulate(
                inputs + 1,
                k -> k < inputs ? StrictMath.log(sharpness) - StrictMath.log(inputs) / 2 : StrictMath.log(noise));
    }

    /** By Rprop, which follows the signs of the gradient alone and so minds neither its scale nor its rounding. */
    private static double[] descend(Evidence window, int[] rows, double[] start, Runnable checkpoint) {
        int inputs = window.inputs();
        double[] settings = start;
        double[] strides = Vectors.tabulate(inputs + 1, k -> k < inputs ? 0.2 : 1);
        double[] before = new double[inputs + 1];
        double[] best = settings;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < STEPS && StatUtils.max(strides) > 0.02; step++) {
            checkpoint.run();
            Posterior posterior = new Posterior(window, rows, settings);
            if (posterior.deviance() < least) {
                least = posterior.deviance();
                best = settings;
            }
            double[] gradient = posterior.gradient();
            settings = settings.clone();
            for (int k = 0; k <= inputs; k++) {
                double agreement = gradient[k] * before[k];
                strides[k] = Math.min(2, strides[k] * (agreement > 0 ? 1.3 : agreement < 0 ? 0.5 : 1));
                before[k] = agreement < 0 ? 0 : gradient[k];
                double moved = settings[k] - Math.signum(gradient[k]) * strides[k];
                settings[k] = Math.max(k < inputs ? -LOG_SHARPNESS : LEAST_LOG_NOISE, Math.min(LOG_SHARPNESS, moved));
                strides[k] *= settings[k] == moved ? 1 : 0.5;
            }
        }
        return best;
    }
}
