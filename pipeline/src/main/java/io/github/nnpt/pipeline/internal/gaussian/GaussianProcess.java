package io.github.nnpt.pipeline.internal.gaussian;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.regression.Vectors;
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

    private GaussianProcess() {}

    /** None if the rows are too few or the terms too many. */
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
        // Settings that few rows have chosen are uncertain themselves.
        double caution = CAUTION
                * (1 + 4.0 * (evidence.inputs() + 2) / rows)
                * (window.isStated() ? Math.max(1, 1 / posterior.noise()) : 1);
        String description =
                "a Gaussian process" + (window.isWhole() ? "" : " on the nearest " + Words.count(rows, "row"));
        return Option.some(new Candidate(
                        new Origin(NAME, description),
                        posterior.derivatives(terms),
                        posterior.scatter(terms).times(caution),
                        posterior.surface(),
                        window,
                        parameters))
                .filter(candidate ->
                        IntStream.range(0, terms.length).allMatch(rank -> candidate.scatter.variance(rank) > 0));
    }

    /** By Rprop, which follows the signs of the gradient alone and so minds neither its scale nor its rounding. */
    private static double[] settings(Evidence window, Runnable checkpoint) {
        int inputs = window.inputs();
        int count = Math.min(window.rows(), Math.max(inputs <= 3 ? 160 : 500, window.rows() / 6));
        int[] rows = IntStream.range(0, count)
                .map(i -> (int) ((long) i * window.rows() / count))
                .toArray();
        double[] settings =
                Vectors.tabulate(inputs + 1, k -> k < inputs ? -StrictMath.log(inputs) / 2 : StrictMath.log(1e-3));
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
