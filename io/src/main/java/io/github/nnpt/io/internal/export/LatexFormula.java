package io.github.nnpt.io.internal.export;

import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.Writer;

/** An equation for each output, in amsmath's {@code align*}. Terms that are exactly zero are left out. */
final class LatexFormula {
    /** About as many characters as fit a line of a page. */
    private static final int LINE = 60;

    /** A center of more digits stands once, below the formula, since a term cannot be broken across lines. */
    private static final int CENTER_DIGITS = 6;

    private LatexFormula() {}

    static void write(Polynomial polynomial, Writer out) throws IOException {
        double[] center = polynomial.center();
        Seq<String> offsets = polynomial.inputNames().zipWithIndex((name, k) -> offset(name, center[k]));
        out.write("% A Taylor polynomial of order " + polynomial.order() + ", written by nnpt. It needs amsmath.\n");
        if (polynomial.hasStandardErrors()) {
            out.write("% Brackets hold the standard error of a coefficient's last digits.\n");
        }
        out.write("\\begingroup\\allowdisplaybreaks\n\\begin{align*}\n");
        for (int n = 0; n < polynomial.outputs(); n++) {
            out.write((n == 0 ? "" : " \\\\\n")
                    + LatexNames.of(polynomial.outputNames().get(n)) + " &\\approx");
            int used = 0;
            for (ExportedTerm term : ExportedTerm.all(polynomial, n)) {
                Option<Double> error = term.error().filter(size -> size > 0);
                if (term.coefficient() != 0 || error.isDefined()) {
                    String text = size(term, error, offsets);
                    String sign = term.coefficient() < 0 ? " - " : used == 0 ? " " : " + ";
                    if (used > 0 && used + width(text) > LINE) {
                        out.write(" \\\\\n  &\\quad");
                        used = 0;
                    }
                    out.write(sign + text);
                    used += width(text);
                }
            }
            out.write(used == 0 ? " 0" : "");
        }
        for (int k = 0; k < center.length; k++) {
            if (isLong(center[k])) {
                out.write(" \\\\\n" + offsets.get(k) + " &= "
                        + difference(polynomial.inputNames().get(k), center[k]));
            }
        }
        out.write("\n\\end{align*}\n\\endgroup\n");
    }

    private static String size(ExportedTerm term, Option<Double> error, Seq<String> offsets) {
        String number = error.fold(
                () -> LatexNumbers.rounded(term.coefficient()),
                size -> LatexNumbers.measured(term.coefficient(), size));
        Seq<String> factors = term.factors((k, power) -> offsets.get(k) + (power > 1 ? "^{" + power + "}" : ""));
        return (number.equals("1") && !factors.isEmpty() ? factors : factors.prepend(number)).mkString("\\,");
    }

    private static String offset(String name, double center) {
        if (isLong(center)) {
            return "\\Delta " + LatexNames.asFactor(name);
        }
        return center == 0 ? LatexNames.asFactor(name) : "(" + difference(name, center) + ")";
    }

    private static boolean isLong(double center) {
        return LatexNumbers.digits(center) > CENTER_DIGITS;
    }

    private static String difference(String name, double center) {
        return LatexNames.of(name) + (center < 0 ? " + " : " - ") + LatexNumbers.whole(center);
    }

    /** With the sign before it. */
    private static int width(String term) {
        return 3 + term.replaceAll("\\\\[a-z]+|[\\\\{}^_]", "").length();
    }
}
