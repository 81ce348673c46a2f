package io.github.nnpt.io.internal.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.io.internal.table.CsvOutput;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.Writer;

/** A row for each term. The terms spell out the center, so that the table is the whole polynomial. */
final class TermTable {
    private TermTable() {}

    static void write(Polynomial polynomial, Writer out) throws IOException {
        out.write("output,order,indices,term,derivative,coefficient");
        out.write(polynomial.hasStandardErrors() ? ",stderr(derivative),stderr(coefficient)\n" : "\n");
        double[] center = polynomial.center();
        Seq<String> offsets = polynomial.inputNames().zipWithIndex((name, k) -> offset(name, center[k]));
        CsvOutput csv = new CsvOutput(out);
        for (int n = 0; n < polynomial.outputs(); n++) {
            for (ExportedTerm row : ExportedTerm.all(polynomial, n)) {
                Seq<String> factors = row.factors((k, power) -> offsets.get(k) + (power > 1 ? "^" + power : ""));
                csv.text(polynomial.outputNames().get(n))
                        .text(String.valueOf(row.term().order()))
                        .text(row.term().indices().mkString(" "))
                        .text(factors.isEmpty() ? "1" : factors.mkString("*"))
                        .number(row.term().derivative())
                        .number(row.coefficient());
                if (polynomial.hasStandardErrors()) {
                    cell(csv, row.term().standardError());
                    cell(csv, row.error());
                }
                csv.endRow();
            }
        }
    }

    private static String offset(String name, double center) {
        return center == 0
                ? name
                : "(" + name + (center < 0 ? " + " : " - ") + NumberOutput.toString(Math.abs(center), true) + ")";
    }

    private static void cell(CsvOutput csv, Option<Double> number) throws IOException {
        if (number.isDefined()) {
            csv.number(number.get());
        } else {
            csv.text("");
        }
    }
}
