package io.github.nnpt.pipeline.internal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.graphs.Share;
import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Fit;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stages;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics.Weight;
import io.vavr.collection.Seq;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {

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
