package io.github.nnpt.io.internal.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.algebra.Horner;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/**
 * A function in Python or C: a table of the steps of {@link Horner}'s scheme, and a loop over it. A nested expression
 * would pass the limits of a parser, and a statement for each term takes a compiler minutes.
 */
final class SourceCode {
    private static final String PYTHON_LOOP = """
            )


            def taylor(x):
                \"""The list of outputs at the point x. Each coordinate may be an array of many points.\"""
                if len(x) != len(CENTER):
                    raise ValueError("the point has %d coordinates, but there are %d inputs" % (len(x), len(CENTER)))
                offsets = [coordinate - center for coordinate, center in zip(x, CENTER)]
                sums = [0.0] * (ORDER + 1)
                y = []
                for order, index, coefficient in _STEPS:
                    total = coefficient + sums[order]
                    sums[order] = 0.0
                    if order == 0:
                        y.append(total)
                    else:
                        sums[order - 1] = sums[order - 1] + offsets[index] * total
                return y
            """;

    private static final String C_LOOP = """
                unsigned long k;
                for (k = 0; k < sizeof steps / sizeof steps[0]; k++) {
                    int order = steps[k].order;
                    int index = steps[k].index;
                    double total = steps[k].coefficient + sums[order];
                    sums[order] = 0;
                    if (order == 0) {
                        y[index] = total;
                    } else {
                        sums[order - 1] += (x[index] - center[index]) * total;
                    }
                }
            }
            """;

    private static final String STEPS = "Horner's scheme. For each term: its order, its last input (at order 0, its"
            + " output) and its coefficient.";

    private final Monomials monomials;
    private final double[] coefficients;
    private final String rowFormat;
    private final Writer out;

    private SourceCode(Polynomial polynomial, int output, String rowFormat, Writer out) {
        this.monomials = Monomials.of(polynomial.inputs(), polynomial.order());
        this.coefficients = polynomial.coefficients(output);
        this.rowFormat = rowFormat;
        this.out = out;
    }

    static void python(Polynomial polynomial, Writer out) throws IOException {
        out.write("\"\"\"A Taylor polynomial, written by nnpt.\"\"\"\n\n");
        out.write("INPUTS = " + polynomial.inputNames().map(SourceCode::quoted).mkString("[", ", ", "]\n"));
        out.write(
                "OUTPUTS = " + polynomial.outputNames().map(SourceCode::quoted).mkString("[", ", ", "]\n"));
        out.write("CENTER = [" + center(polynomial) + "]\nORDER = " + polynomial.order() + "\n\n");
        out.write("# " + STEPS + "\n_STEPS = (\n");
        steps(polynomial, "    (%d, %d, %s),\n", out);
        out.write(PYTHON_LOOP);
    }

    static void c(Polynomial polynomial, Writer out) throws IOException {
        out.write("/* A Taylor polynomial of order " + polynomial.order() + ", written by nnpt.\n *\n");
        for (int k = 0; k < polynomial.inputs(); k++) {
            out.write(" * x[" + k + "] is " + inComment(polynomial.inputNames().get(k)) + "\n");
        }
        for (int n = 0; n < polynomial.outputs(); n++) {
            out.write(" * y[" + n + "] is " + inComment(polynomial.outputNames().get(n)) + "\n");
        }
        out.write(" *\n * x and y must not overlap.\n */\nvoid taylor(const double *x, double *y)\n{\n");
        // C has no empty array.
        out.write("    static const double center[] = {" + (polynomial.inputs() == 0 ? "0" : center(polynomial)));
        out.write("};\n    /* " + STEPS + " */\n");
        out.write("    static const struct { int order, index; double coefficient; } steps[] = {\n");
        steps(polynomial, "        {%d, %d, %s},\n", out);
        out.write("    };\n    double sums[" + (polynomial.order() + 1) + "] = {0};\n" + C_LOOP);
    }

    private static void steps(Polynomial polynomial, String rowFormat, Writer out) throws IOException {
        for (int n = 0; n < polynomial.outputs(); n++) {
            SourceCode code = new SourceCode(polynomial, n, rowFormat, out);
            code.writeChildren(0, 0, 0);
            code.writeStep(0, 0, n);
        }
    }

    /** Each after its own children. False if all of them are zero, and so left out. */
    private boolean writeChildren(int rank, int degree, int last) throws IOException {
        boolean any = false;
        for (int v = last; degree < monomials.order() && v < monomials.variables(); v++) {
            int child = Horner.child(monomials, rank, degree, v);
            if (writeChildren(child, degree + 1, v) || coefficients[child] != 0) {
                writeStep(child, degree + 1, v);
                any = true;
            }
        }
        return any;
    }

    private void writeStep(int rank, int degree, int index) throws IOException {
        out.write(String.format(Locale.ROOT, rowFormat, degree, index, literal(coefficients[rank])));
    }

    private static String center(Polynomial polynomial) {
        return Vector.ofAll(polynomial.center()).map(SourceCode::literal).mkString(", ");
    }

    /** The shortest digits that read back exactly. */
    private static String literal(double number) {
        return NumberOutput.toString(number, true);
    }

    private static String quoted(String name) {
        return '"' + Words.printable(name.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    /** A backslash parts what would end the comment, open another, or be a trigraph. */
    private static String inComment(String name) {
        return quoted(name).replaceAll("(?<=\\*)/|(?<=/)\\*|(?<=\\?)\\?", "\\\\$0");
    }
}
