package io.github.nnpt.verify;

import io.github.nnpt.verify.internal.comparison.Allowance;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Writes a cross-validation as plain ASCII. */
final class ReportText {
    private static final Seq<String> HEADER =
            Vector.of("against jets", "order", "worst difference", "output", "term", "", "tolerance");

    private ReportText() {}

    static String of(CrossValidation validation) {
        Seq<Seq<String>> rows = validation
                .comparisons()
                .flatMap(comparison -> comparison.worst().map(worst -> row(comparison.name(), worst)));
        return aligned(rows.prepend(HEADER))
                .append("")
                .appendAll(validation.omissions().map(omission -> omission + "."))
                .appendAll(verdict(validation))
                .mkString("\n");
    }

    private static Seq<String> row(String name, Difference worst) {
        return Vector.of(
                name,
                String.valueOf(worst.order()),
                Allowance.brief(worst.size()),
                String.valueOf(worst.output()),
                worst.indices().mkString("[", ",", "]"),
                worst.agrees() ? "ok" : "FAIL",
                Allowance.brief(worst.tolerance()) + " (" + worst.reason() + ")");
    }

    private static Seq<String> verdict(CrossValidation validation) {
        if (validation.agrees()) {
            Seq<String> names = validation.comparisons().map(Comparison::name).prepend("jets");
            return Vector.of("OK: " + names.init().mkString(", ") + " and " + names.last() + " agree to order "
                    + validation.reference().order() + ".");
        }
        return validation
                .comparisons()
                .flatMap(comparison -> comparison
                        .disagreements()
                        .map(worst -> "DISAGREEMENT in " + comparison.name() + ": " + worst + "."));
    }

    private static Seq<String> aligned(Seq<Seq<String>> rows) {
        Seq<Integer> widths = Vector.tabulate(
                HEADER.size(),
                column -> rows.foldLeft(
                        0, (most, row) -> Math.max(most, row.get(column).length())));
        return rows.map(row -> row.zipWith(widths, (cell, width) -> cell + " ".repeat(width - cell.length()))
                .mkString("  ")
                .stripTrailing());
    }
}
