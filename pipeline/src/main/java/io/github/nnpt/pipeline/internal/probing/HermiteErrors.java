package io.github.nnpt.pipeline.internal.probing;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Standard errors of a polynomial that was learned on normal samples. There the products of Hermite polynomials are
 * orthonormal, so the mean square of the polynomial's error is the sum of the squared errors of their coefficients.
 * Noise and unfinished training both spread it evenly over them. The first order left out does not: it biases each
 * lower degree alike, however few terms that has. One input may bend far more than the others, so a term shares that
 * bias only with those that have its highest power in common with it.
 */
public final class HermiteErrors {
    /** Least squares would leave terms/pairs of the noise's variance in the polynomial. Stochastic steps leave more. */
    private static final double STOCHASTIC = 3;

    /** Few terms at a high order have heavy tails, which the test rows miss. */
    private static final double LEAST_SHARE = 0.1;

    /** Each order above the fourth widens the errors by this: its terms have their weight in tails that the pairs hardly reach. */
    private static final double THIN_TAILS = 1.35;

    private HermiteErrors() {}

    /** The part of the mean square on the test rows that lies in the polynomial, once rounds have met the noise. */
    private static double shareAtTheNoise(Parity parity) {
        return Math.max(LEAST_SHARE, Math.min(1, STOCHASTIC * parity.terms() / parity.pairs()));
    }

    /**
     * The error of each derivative of the parity, and zero for the others.
     *
     * @param deviations of the samples, for each input
     * @param residual the root mean square on the test rows
     * @param noise the estimate by which the radius was chosen
     * @param stalled whether the residual is more than noise, and so lies wholly in the polynomial
     */
    public static Polynomial of(
            Parity parity, double[] center, double[] deviations, double residual, double noise, boolean stalled) {
        Monomials monomials = Monomials.of(parity.inputs(), parity.order());
        double[] errors = new double[monomials.size()];
        double scatter = (stalled ? 1 : shareAtTheNoise(parity)) / parity.terms();
        double nextOrder = Ladder.TOLERATED * Math.max(1, noise / residual);
        double size = residual * StrictMath.pow(THIN_TAILS, Math.max(0, parity.order() - 4));
        int[] powers = new int[parity.inputs()];
        for (int degree : parity.degrees()) {
            double whole = nextOrder * nextOrder / parity.degrees().size();
            monomials.forEach(degree, (rank, indices) -> {
                Arrays.fill(powers, 0);
                errors[rank] = size;
                for (int k : indices) {
                    powers[k]++;
                    errors[rank] /= deviations[k];
                }
                double bias = whole
                        / parity.terms(degree - Arrays.stream(powers).max().orElse(0));
                errors[rank] *= Math.sqrt(
                        scatter * leverage(powers, (parity.order() - degree) / 2) + bias * leverage(powers, 0));
            });
        }
        return Polynomial.ofDerivatives(center, parity.order(), new double[][] {errors});
    }

    /** Σ (∂^powers h(0))² over the orthonormal products h whose degree is higher by at most twice the steps. */
    private static double leverage(int[] powers, int steps) {
        double[] bySteps = new double[steps + 1];
        bySteps[0] = 1;
        for (int power : powers) {
            for (int total = steps; total >= 0; total--) {
                double sum = 0;
                for (int j = 0; j <= total; j++) {
                    double divisor = CombinatoricsUtils.factorial(j) << j;
                    sum += bySteps[total - j] * CombinatoricsUtils.factorial(power + 2 * j) / (divisor * divisor);
                }
                bySteps[total] = sum;
            }
        }
        return Arrays.stream(bySteps).sum();
    }
}
