package io.github.nnpt.io.internal.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The sizes of numbers, without their signs, for math mode. */
final class LatexNumbers {
    private static final MathContext ERROR_DIGITS = new MathContext(2, RoundingMode.HALF_UP);
    private static final MathContext EXACT_DIGITS = new MathContext(10, RoundingMode.HALF_UP);

    /** Past these a double has no digits, so a smaller error is rounded up to the last of them. */
    private static final int MOST_DIGITS = 17;

    private static final int LOWEST_PLAIN_EXPONENT = -3;
    private static final int HIGHEST_PLAIN_EXPONENT = 5;

    private LatexNumbers() {}

    /** With every digit. */
    static String whole(double number) {
        return plain(decimal(number));
    }

    static int digits(double number) {
        return decimal(number).stripTrailingZeros().precision();
    }

    /** To ten digits. */
    static String rounded(double number) {
        return plain(decimal(number).round(EXACT_DIGITS));
    }

    /** Two digits of a positive error in brackets, in units of the value's last place: 1.2346(12), but 12.3(4.5). */
    static String measured(double number, double error) {
        BigDecimal size = new BigDecimal(Math.abs(number));
        BigDecimal uncertainty = decimal(error).round(ERROR_DIGITS);
        int last = Math.max(exponent(uncertainty) - 1, exponent(size.max(uncertainty)) - MOST_DIGITS + 1);
        uncertainty = uncertainty.setScale(-last, RoundingMode.UP);
        size = size.setScale(-last, RoundingMode.HALF_UP);
        int leading = exponent(size.max(uncertainty));
        int power = last <= 0 && isPlain(leading) ? 0 : leading;
        BigDecimal shown = uncertainty.movePointLeft(power);
        String brackets =
                shown.compareTo(BigDecimal.ONE) < 0 ? shown.unscaledValue().toString() : shown.toPlainString();
        return size.movePointLeft(power).toPlainString() + "(" + brackets + ")" + timesTenTo(power);
    }

    private static String plain(BigDecimal size) {
        int power = size.signum() == 0 || isPlain(exponent(size)) ? 0 : exponent(size);
        return size.movePointLeft(power).stripTrailingZeros().toPlainString() + timesTenTo(power);
    }

    private static BigDecimal decimal(double number) {
        return new BigDecimal(NumberOutput.toString(Math.abs(number), true));
    }

    private static int exponent(BigDecimal positive) {
        return positive.precision() - positive.scale() - 1;
    }

    private static boolean isPlain(int exponent) {
        return LOWEST_PLAIN_EXPONENT <= exponent && exponent <= HIGHEST_PLAIN_EXPONENT;
    }

    private static String timesTenTo(int power) {
        return power == 0 ? "" : " \\times 10^{" + power + "}";
    }
}
