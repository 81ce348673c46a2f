package io.github.nnpt.io;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.io.internal.export.ExportFormat;

/**
 * A polynomial as text for use elsewhere. Names stay text in each form, whatever characters they hold. A number that is
 * not finite throws a {@code RefusalException}.
 */
public final class PolynomialExport {
    private PolynomialExport() {}

    /** A row for each term, with its derivative, its coefficient and any standard errors, to every digit. */
    public static String toCsv(Polynomial polynomial) {
        return ExportFormat.CSV.content(polynomial).asString();
    }

    /** An {@code align*} environment. A coefficient with an error reads 1.2346(12); any other has ten digits. */
    public static String toLatex(Polynomial polynomial) {
        return ExportFormat.LATEX.content(polynomial).asString();
    }

    /** A module that imports nothing and defines {@code taylor(x)}, which gives the list of outputs. */
    public static String toPython(Polynomial polynomial) {
        return ExportFormat.PYTHON.content(polynomial).asString();
    }

    /** C89 that includes nothing and defines {@code void taylor(const double *x, double *y)}. */
    public static String toC(Polynomial polynomial) {
        return ExportFormat.C.content(polynomial).asString();
    }
}
