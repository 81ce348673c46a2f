package io.github.nnpt.io.internal.export;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.github.nnpt.io.internal.json.PolynomialWriter;
import java.util.Locale;

/** The forms in which a polynomial can be taken away. */
public enum ExportFormat {
    CSV,
    LATEX,
    PYTHON,
    C;

    /** Refuses a number that is not finite, before any output. */
    public AtomicFiles.Content content(Polynomial polynomial) {
        PolynomialWriter.requireFinite(polynomial);
        return switch (this) {
            case CSV -> out -> TermTable.write(polynomial, out);
            case LATEX -> out -> LatexFormula.write(polynomial, out);
            case PYTHON -> out -> SourceCode.python(polynomial, out);
            case C -> out -> SourceCode.c(polynomial, out);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
