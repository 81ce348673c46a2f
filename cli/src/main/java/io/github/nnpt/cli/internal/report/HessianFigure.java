package io.github.nnpt.cli.internal.report;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.internal.listing.LeadingTerms;
import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.plot.HeatMap;
import io.github.nnpt.cli.plot.Text;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/** The second derivatives of one target as a heat map. */
final class HessianFigure {
    private static final int INPUTS_SHOWN = 12;

    private HessianFigure() {}

    static Block of(Polynomial polynomial, Samples samples, int output) {
        double[][] whole =
                LeadingTerms.inStandardUnits(polynomial, samples).output(output).hessian();
        Seq<Double> largest =
                Vector.of(whole).map(row -> Arrays.stream(row).map(Math::abs).reduce(0, Math::max));
        Seq<Integer> inputs = Vector.range(0, whole.length)
                .sortBy(k -> -largest.get(k))
                .take(INPUTS_SHOWN)
                .sorted();
        double[][] shown = inputs.map(
                        i -> inputs.toJavaStream().mapToDouble(j -> whole[i][j]).toArray())
                .toJavaArray(double[][]::new);
        HeatMap map = new HeatMap(
                "second derivative, standard units",
                largest.reduce(Math::max),
                "input",
                inputs.zipWithIndex(
                        (k, row) -> (row + 1) + ": " + polynomial.inputNames().get(k)),
                Vector.rangeClosed(1, inputs.size()).map(String::valueOf));
        return Page.figure(
                "The Hessian"
                        + (inputs.size() < whole.length
                                ? ", for the " + inputs.size() + " of " + whole.length
                                        + " inputs with the largest entries"
                                : "")
                        + ". So that entries compare, each input is in units of its root mean square about the point, and"
                        + " the target in units of its standard deviation.",
                Vector.of(map.svg(
                        "Hessian of " + Text.shorten(polynomial.outputNames().get(output), 16), shown)));
    }
}
