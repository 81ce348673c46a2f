package io.github.nnpt.ad.internal.precise;

import static io.github.nnpt.ad.internal.precise.ClosedForms.log;

import io.github.nnpt.ad.internal.precise.Ball.Sign;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * log |Γ| as a series in one variable. Apfloat takes a second for each derivative, so this sums Stirling's series, in
 * which the error of every derivative is below that derivative of the first omitted term.
 */
final class Stirling {
    private Stirling() {}

    static BallSeries logGamma(BallSeries x) {
        Ball pi = Transcendentals.pi(x.value());
        if (x.value().sign() == Sign.NEGATIVE) {
            boolean pole = x.value().minus(Branches.floor(x).value()).isZero();
            BallSeries sine = Branches.abs(ClosedForms.sin(x.times(pi)));
            return pole
                    ? x.constant(pi.undefined())
                    : log(x.constant(pi))
                            .minus(log(sine))
                            .minus(logGamma(x.negate().plus(1)));
        }
        if (x.value().sign() != Sign.POSITIVE) {
            return log(x);
        }
        int digits = x.value().digits.getPrecision();
        BallSeries skipped = x.constant(1);
        BallSeries far = x;
        while (far.value().size < Math.log(digits + x.bench.order())) {
            skipped = skipped.times(far);
            far = far.plus(1);
        }
        return far.plus(-0.5)
                .times(log(far))
                .minus(far)
                .plus(log(x.constant(pi.times(2))).times(0.5))
                .plus(corrections(far, digits / 2))
                .minus(log(skipped));
    }

    /** Σ B₂ₘ/(2m(2m − 1))·x¹⁻²ᵐ, where B₂ₘ/2m = ±Tₘ/(4ᵐ(4ᵐ − 1)) for the tangent numbers T. */
    private static BallSeries corrections(BallSeries x, int count) {
        BigInteger[] tangent = tangentNumbers(count);
        BallSeries sum = x.constant(0);
        for (int m = 1; m <= count; m++) {
            BigInteger power = BigInteger.ONE.shiftLeft(2 * m);
            Ball factor = Ball.exact(new BigDecimal(tangent[m]), x.value().digits)
                    .dividedBy(Ball.exact(new BigDecimal(power.multiply(power).subtract(power)), x.value().digits))
                    .dividedBy(m % 2 == 1 ? 2 * m - 1 : 1 - 2 * m);
            BallSeries term = ClosedForms.pow(x, BigInteger.valueOf(1 - 2L * m)).times(factor);
            sum = sum.plus(m < count ? term : term.asError());
        }
        return sum;
    }

    /** 1, 2, 16, 272, … from index 1, by Knuth and Buckholtz's triangle. */
    private static BigInteger[] tangentNumbers(int count) {
        BigInteger[] t = new BigInteger[count + 1];
        Arrays.fill(t, BigInteger.ONE);
        for (int k = 2; k <= count; k++) {
            t[k] = t[k - 1].multiply(BigInteger.valueOf(k - 1));
        }
        for (int k = 2; k <= count; k++) {
            for (int j = k; j <= count; j++) {
                t[j] = t[j - 1].multiply(BigInteger.valueOf(j - k)).add(t[j].multiply(BigInteger.valueOf(j - k + 2L)));
            }
        }
        return t;
    }
}
