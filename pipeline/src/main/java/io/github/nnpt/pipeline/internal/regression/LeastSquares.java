package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Weighting;
import io.github.nnpt.pipeline.internal.samples.TestError;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;

/** Fits polynomials of every degree that is affordable, under two weightings, and keeps the best on the test rows. */
public final class LeastSquares {
    private static final int MAX_UNKNOWNS = 1400;
    private static final int MAX_DEGREE = 20;

    /** Bounds rows × unknowns², the work of the normal equations, to a few seconds. */
    private static final double MAX_WORK = 6e10;

    /** A pivot this small beside the first means that a basis function depends on the others. */
    private static final double SINGULAR = 1e-11;

    /** A higher degree has to lower the test error by this factor, or else chance would pick it on noisy samples. */
    private static final double GAIN = 0.97;

    /** Errors in standard units below this are rounding, and all alike. */
    private static final double ROUNDING = 1e-14;

    private static final Seq<Weighting> WEIGHTINGS = Vector.of(Weighting.uniform(), Weighting.nearCenter(3));

    private record Candidate(int degree, Seq<double[]> combinations, double error) {}

    private final Samples training;
    private final Samples test;
    private final TestError testError;
    private final int highestDegree;
    private final ProductBasis basis;
    private final double[][] testFeatures;

    private LeastSquares(Series series, Units units, int highestDegree) {
        this.training = units.toScaled(series.samples());
        this.test = units.toScaled(series.testSamples());
        this.testError = new TestError(series, units);
        this.highestDegree = highestDegree;
        this.basis = ProductBasis.supported(training, highestDegree);
        this.testFeatures = IntStream.range(0, test.rows())
                .mapToObj(row -> basis.evaluate(test.point(row)).clone())
                .toArray(double[][]::new);
    }

    /** The rivals are the test errors of each round, by output and row. */
    public static Either<String, Baseline> fit(Series series, Seq<Seq<double[]>> rivals) {
        Require.that(!rivals.isEmpty(), "a baseline needs a round of training to be compared with");

        int highestDegree = IntStream.rangeClosed(0, MAX_DEGREE)
                .takeWhile(degree -> affordable(series.samples(), degree))
                .max()
                .orElse(0);
        if (highestDegree == 0) {
            return Either.left("even a linear fit has too many unknowns for these samples");
        }
        Units units = Units.standard(series.samples(), series.center());
        LeastSquares problem = new LeastSquares(series, units, highestDegree);
        Seq<Candidate> candidates = WEIGHTINGS.flatMap(problem::candidates).sortBy(Candidate::degree);
        if (!candidates.exists(candidate -> candidate.degree() > 0)) {
            return Either.left("the inputs are collinear");
        }
        Candidate best = candidates.reduceLeft((kept, next) -> next.error() < GAIN * kept.error() ? next : kept);
        int order = Math.min(series.proxy().order(), candidates.last().degree());
        Monomials wanted = Monomials.of(series.samples().inputs(), order);
        double[][] coefficients = best.combinations()
                .map(combination -> problem.basis.taylorCoefficients(combination, wanted))
                .toJavaArray(double[][]::new);
        Polynomial polynomial = units.toUser(
                        Polynomial.ofCoefficients(new double[wanted.variables()], order, coefficients))
                .withNames(series.proxy().inputNames(), series.proxy().outputNames());
        double networks = rivals.map(errors -> geometricMean(problem.testError.of(errors)))
                .reduce(Math::min);
        return Either.right(new Baseline(polynomial, best.degree(), best.error() / networks));
    }

    private static boolean affordable(Samples samples, int degree) {
        double unknowns = Monomials.count(samples.inputs(), degree).doubleValue();
        return unknowns <= Math.min(MAX_UNKNOWNS, samples.rows())
                && unknowns * unknowns * samples.rows() * samples.outputs() <= MAX_WORK;
    }

    /** One pass over the rows serves every degree, since the equations of a lower one are a leading block. */
    private Seq<Candidate> candidates(Weighting weighting) {
        double[] weights = weighting.weights(training, 0);
        Seq<NormalEquations> equations =
                Vector.fill(training.outputs(), () -> new NormalEquations(basis.size(highestDegree)));
        for (int row = 0; row < training.rows(); row++) {
            double[] features = basis.evaluate(training.point(row));
            for (int n = 0; n < training.outputs(); n++) {
                equations.get(n).add(features, training.target(row, n), weights[row]);
            }
        }
        return Vector.rangeClosed(0, highestDegree).flatMap(degree -> solve(equations, degree));
    }

    private Option<Candidate> solve(Seq<NormalEquations> equations, int degree) {
        int size = basis.size(degree);
        RealMatrix gram = equations.head().gram(size);
        return NormalEquations.solver(gram, SINGULAR * gram.getEntry(0, 0)).map(solver -> {
            Seq<double[]> combinations =
                    equations.map(output -> solver.solve(output.moments(size)).toArray());
            return new Candidate(degree, combinations, geometricMean(combinations.zipWithIndex(this::error)));
        });
    }

    private double error(double[] combination, int output) {
        double[] errors = new double[test.rows()];
        for (int row = 0; row < errors.length; row++) {
            errors[row] = -test.target(row, output);
            for (int j = 0; j < combination.length; j++) {
                errors[row] += combination[j] * testFeatures[row][j];
            }
        }
        return testError.of(errors);
    }

    private static double geometricMean(Seq<Double> errors) {
        return StrictMath.exp(errors.map(error -> StrictMath.log(Math.max(error, ROUNDING)))
                        .sum()
                        .doubleValue()
                / errors.size());
    }
}
