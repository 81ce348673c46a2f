package io.github.nnpt.cli.internal.listing;

import io.vavr.control.Option;
import java.util.Locale;

/** Numbers as the summaries of runs show them. */
public final class Figures {
    private Figures() {}

    /** Two significant digits. */
    public static String rough(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
    }

    /** With all the digits that tell it from its neighbours, and no others. */
    public static String exact(double value) {
        return Double.toString(value).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
    }

    /** At most so many significant digits. */
    public static String rounded(double value, int digits) {
        return exact(Double.parseDouble(String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)));
    }

    /** With its error if it has one. */
    public static String measured(double value, Option<Double> error) {
        return error.fold(() -> rounded(value, 12), size -> measured(value, size));
    }

    /** A fraction as a percentage with three significant digits. */
    public static String percent(double fraction) {
        return String.format(Locale.ROOT, fraction < 10 ? "%.3g%%" : "%,.0f%%", 100 * fraction);
    }

    /** A value and its error, both to the second digit of the error. */
    public static String measured(double value, double error) {
        double size = Math.max(Math.abs(value), error);
        if (error == 0 || !Double.isFinite(size)) {
            return String.format(Locale.ROOT, "%.6g ± %s", value, rough(error));
        }
        int exponent = (int) Math.floor(Math.log10(size));
        int last = Math.max((int) Math.floor(Math.log10(error)) - 1, exponent - 15);
        if (-4 < exponent && exponent < 6 && last <= 0) {
            return fixed(value, -last) + " ± " + fixed(error, -last);
        }
        double unit = Math.pow(10, exponent);
        return "(" + fixed(value / unit, exponent - last) + " ± " + fixed(error / unit, exponent - last) + ")e"
                + exponent;
    }

    /** What rounds to zero has no sign. */
    private static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "");
    }
}
