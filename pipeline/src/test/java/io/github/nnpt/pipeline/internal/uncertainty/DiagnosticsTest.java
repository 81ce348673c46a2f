package io.github.nnpt.pipeline.internal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Share;
import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Fit;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stages;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics.Prediction;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics.Shell;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    @Test
    void measuresDistanceInTheUnitsOfEachInput() {
        double[] center = {10, 0};
        // About the center the inputs have root mean squares of 2 and 1000.
        Samples training = Samples.of(new double[][] {{8, 1000}, {12, -1000}}, new double[] {0, 50});
        Samples test = Samples.of(new double[][] {{12, 7000}}, new double[] {4});
        Polynomial line = Polynomial.ofDerivatives(center, 1, new double[][] {{1, 3, 0}});
        Proxy proxy = new Proxy(line, Vector.empty(), Vector.empty(), Series.of(training, test, center, Seed.of(1)));

        Prediction row = new Diagnostics(proxy).heldOut(line, 0).single();

        // The root mean square of 1 and 7, to rounding.
        assertThat(row.distance()).isCloseTo(5, within(1e-14));
        assertThat(row.predicted()).isEqualTo(7);
        assertThat(row.error()).isEqualTo(3);
    }

    @Test
    void groupsRowsFromTheCenterOutwards() {
        Seq<Prediction> rows = Vector.of(
                new Prediction(9, 0, 2), new Prediction(1, 0, 1), new Prediction(7, 0, -2), new Prediction(3, 0, -7));

        assertThat(Diagnostics.shells(rows, 2)).containsExactly(new Shell(2, 5), new Shell(8, 2));
        assertThat(Diagnostics.shells(rows, 8)).hasSize(4);
    }

    @Test
    void withOneInputAWeightIsAPlainRatioOfDerivatives() {
        Samples samples =
                Samples.tabulate(40, row -> new double[] {row - 20}, row -> new double[] {Math.exp(row / 20.0)});
        Proxy proxy = Fit.plan(samples, 3)
                .map(training -> training.withMembers(2).withEpochs(1).withArchitecture(Architecture.fixed(4, 4, 4)))
                .then(Stages.assemble())
                .apply(Series.of(samples, new double[1], Seed.of(1)), Context.sequential())
                .get();
        Seq<Weight> weights = new Diagnostics(proxy).weights(Context.sequential());

        assertThat(weights).hasSize(1 + 2 + 5);
        for (Share share : proxy.shares(Context.sequential())) {
            int[] indices = new int[share.forest().order()];
            double ratio =
                    share.polynomial().derivative(indices) / proxy.polynomial().derivative(indices);
            Weight weight =
                    weights.filter(each -> each.forest().equals(share.forest())).single();
            // The law of cosines rounds at the size of the squares.
            assertThat(weight.share()).isCloseTo(ratio, within(1e-14 * (1 + ratio * ratio)));
            assertThat(weight.size()).isCloseTo(Math.abs(ratio), within(1e-14 * Math.abs(ratio)));
        }
    }
}
