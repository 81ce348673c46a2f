package io.github.nnpt.verify;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.Random;

/** Networks to be cross-validated. */
final class Specimens {
    private Specimens() {}

    /** Gaussian weights of variance gain²/fan-in, and a linear last layer. A gain of 10 saturates most neurons. */
    static Mlp gaussian(long seed, double gain, Seq<Activation> choices, int... sizes) {
        Random random = new Random(seed);
        return Mlp.of(List.range(1, sizes.length).map(l -> {
            double[][] weights = new double[sizes[l]][sizes[l - 1]];
            for (double[] row : weights) {
                Arrays.setAll(row, m -> gain * random.nextGaussian() / Math.sqrt(row.length));
            }
            Seq<Activation> hidden = List.fill(sizes[l], () -> choices.get(random.nextInt(choices.size())));
            double[] bias = random.doubles(sizes[l], -0.5, 0.5).toArray();
            return l + 1 < sizes.length
                    ? Layer.of(weights, bias, hidden)
                    : Layer.of(weights, bias, Activation.IDENTITY);
        }));
    }

    static Mlp neuron(Activation activation) {
        return Mlp.of(Layer.of(new double[][] {{1}}, activation));
    }

    /** Odd but for rounding: the neurons come in pairs with opposite biases, and 0.1 + 0.2 is not quite 0.3. */
    static Mlp odd() {
        return Mlp.of(
                Layer.of(new double[][] {{0.3, 1.1}, {0.1 + 0.2, 1.1}}, new double[] {0.4, -0.4}, Activation.TANH),
                Layer.of(new double[][] {{0.1 + 0.2, 0.3}, {0.7, 0.7}}, Activation.TANH),
                Layer.of(new double[][] {{1.3, -0.9}}, Activation.IDENTITY));
    }
}
