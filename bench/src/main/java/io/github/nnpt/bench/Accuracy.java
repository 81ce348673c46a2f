package io.github.nnpt.bench;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How an estimate of the derivatives from the first order up compares with the truth, in standard units.
 *
 * @param error the norm of the difference over that of the truth; errors under 10⁻⁸ count as that
 * @param covered the share of derivatives within three standard errors
 * @param caution the median standard error over the median error
 */
record Accuracy(double error, double covered, double caution) {
    private static final double NEGLIGIBLE = 1e-8;

    static Accuracy of(Polynomial estimate, Polynomial truth, Samples samples) {
        Units units = Units.standard(samples, truth.center());
        Polynomial miss = units.differenceToScaled(estimate.minus(truth));
        double[] errors =
                Arrays.stream(miss.derivatives(0)).skip(1).map(Math::abs).toArray();
        double[] bars = Vector.ofAll(units.differenceToScaled(estimate).terms(0))
                .tail()
                .flatMap(Term::standardError)
                .toJavaStream()
                .mapToDouble(x -> x)
                .toArray();
        double floor = Math.ulp(norm(units.differenceToScaled(truth)));
        return new Accuracy(
                Math.max(NEGLIGIBLE, norm(miss) / norm(units.differenceToScaled(truth))),
                (double) IntStream.range(0, errors.length)
                                .filter(k -> errors[k] <= 3 * bars[k])
                                .count()
                        / errors.length,
                Math.max(floor, Statistics.median(bars)) / Math.max(floor, Statistics.median(errors)));
    }

    private static double norm(Polynomial polynomial) {
        return List.rangeClosed(1, polynomial.order()).map(polynomial::norm).reduce(Math::hypot);
    }
}
