package io.github.nnpt.pipeline.internal.marquardt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Jets;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SmallNetworkTest {
    private static final double[] POINT = {0.3, -0.7};
    private final SmallNetwork network = new SmallNetwork(2, 3);
    private final double[] weights =
            new Random(1).doubles(network.size(), -1, 1).toArray();

    /** The value and the slopes, by jets. */
    private double[] byJets(double[] at) {
        return Jets.expand(network.toMlp(at), POINT, 1).derivatives(0);
    }

    @Test
    void gradientsByTheWeightsAgreeWithDifferencesOfJets() {
        double[][] gradients = new double[3][network.size()];
        double value = network.value(weights, POINT);
        network.goBack();
        network.gradient(gradients[0]);
        network.slopeGradient(0, gradients[1]);
        network.slopeGradient(1, gradients[2]);

        assertThat(new double[] {value, network.slope(0), network.slope(1)})
                .containsExactly(byJets(weights), within(1e-14));
        for (int j = 0; j < weights.length; j++) {
            double[] unit = new double[weights.length];
            unit[j] = 1;
            double[] difference = Vectors.plus(
                    byJets(Vectors.plus(weights, 1e-5, unit)), -1, byJets(Vectors.plus(weights, -1e-5, unit)));
            // A central difference with this step is good to about 1e-10.
            assertThat(new double[] {gradients[0][j], gradients[1][j], gradients[2][j]})
                    .containsExactly(Vectors.times(0.5e5, difference), within(1e-8));
        }
    }
}
