package io.github.nnpt.pipeline.internal.contest;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Covariances;
import io.github.nnpt.pipeline.internal.estimation.Blend;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.estimation.Scatter;
import io.github.nnpt.pipeline.internal.estimation.Surface;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Carries derivatives and their errors between the standard units of one target and the user's polynomials. */
public final class Translation {
    private Translation() {}

    /** The blends of all targets as one polynomial, with covariances unless they are too many or out of range. */
    public static Polynomial toUser(Seq<Evidence> targets, Seq<Blend> blends) {
        Evidence first = targets.head();
        Seq<double[]> factors = targets.map(Translation::factors);
        Polynomial plain = polynomial(
                first,
                targets.zipWith(
                        blends,
                        (target, blend) -> target.units()
                                .toUser(scaled(target, blend.derivatives()))
                                .derivatives(0)));
        if (targets.zip(blends).exists(pair -> !knowsErrors(pair._1(), pair._2()))) {
            return plain;
        }
        Seq<double[]> errors = factors.zipWith(
                blends,
                (factor, blend) -> Vectors.tabulate(
                        factor.length,
                        rank -> factor[rank] * Math.sqrt(blend.scatter().variance(rank))));
        Seq<double[][]> matrices = factors.zipWith(
                        blends, (factor, blend) -> blend.scatter().stretched(factor))
                .flatMap(Scatter::matrix);
        boolean inRange = errors.forAll(
                each -> Arrays.stream(each).allMatch(error -> Covariances.isRepresentable(error * error)));
        return inRange && !matrices.isEmpty()
                ? plain.withCovariances(matrices)
                : plain.withStandardErrors(polynomial(first, errors));
    }

    public static boolean knowsErrors(Evidence target, Blend blend) {
        return target.isStated() || blend.leader().origin.claim() != Origin.Claim.INTERPOLATES;
    }

    /**
     * One output of a polynomial with standard errors, about the same center and to the same order, as a candidate.
     *
     * @param freeShare the residuals of the whole fit as a share of those that it leaves of fresh rows
     */
    public static Candidate candidate(
            Evidence target, Origin origin, Polynomial output, ToDoubleFunction<double[]> whole, double freeShare) {
        double[] shrinking =
                Arrays.stream(factors(target)).map(factor -> 1 / factor).toArray();
        double[] given = output.derivatives(0);
        given[0] -= target.units().userTarget(0, 0);
        Seq<Double> errors = Vector.ofAll(output.terms(0)).flatMap(Term::standardError);
        Require.that(errors.size() == given.length, "an estimate needs a standard error for every term");
        Scatter scatter = output.covariance(0)
                .fold(
                        () -> Scatter.independent(Vectors.tabulate(
                                given.length, rank -> Vectors.square(errors.get(rank) * shrinking[rank]))),
                        matrix -> Scatter.tabulate(given.length, (i, j) -> matrix[i][j])
                                .stretched(shrinking));
        Units back = target.units().inverse();
        double[] center = output.center();
        double[] origin0 = back.scaledPoint(new double[center.length]);
        Surface surface = point -> back.userTarget(
                whole.applyAsDouble(Vectors.plus(center, 1, Vectors.plus(back.scaledPoint(point), -1, origin0))), 0);
        return new Candidate(
                origin,
                Vectors.tabulate(given.length, rank -> given[rank] * shrinking[rank]),
                scatter,
                surface,
                target,
                (1 - freeShare) * (double) target.equations());
    }

    /** What a derivative of 1 in standard units is in the user's. */
    private static double[] factors(Evidence target) {
        return target.units()
                .differenceToUser(scaled(target, Vectors.tabulate(target.terms().size(), rank -> 1)))
                .derivatives(0);
    }

    static Polynomial scaled(Evidence target, double[] derivatives) {
        return Polynomial.ofDerivatives(new double[target.inputs()], target.order(), new double[][] {derivatives});
    }

    private static Polynomial polynomial(Evidence target, Seq<double[]> derivatives) {
        return Polynomial.ofDerivatives(
                target.units().center(), target.order(), derivatives.toJavaArray(double[][]::new));
    }
}
