package io.github.nnpt.verify;

import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.verify.internal.comparison.Allowance;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Writes a cross-validation as plain ASCII. */
final class ReportText {
    private static final TextTable TABLE =
            TextTable.leftAligned("against jets", "order", "worst difference", "output", "term", "", "tolerance");

    private ReportText() {}

    static String of(CrossValidation validation) {
        Seq<Seq<String>> rows = validation
                .comparisons()
                .flatMap(comparison -> comparison.worst().map(worst -> row(comparison.name(), worst)));
        return TABLE.text(rows) + "\n"
                + validation
                        .omissions()
                        .map(omission -> omission + ".")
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
}
