package io.github.nnpt.pipeline.internal.adamw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Dual;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.Loss;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.Training.Intercept;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The gradient of the loss by every weight, against the same loss written on jets with a variable for each weight. */
class BackpropagationTest {
    private static final int ROWS = 7;
    private static final Activation BUMP =
            Activation.of("bump", x -> x.times(x).plus(1).log());

    static Stream<Arguments> cases() {
        return Stream.of(Kernels.plain(), Kernels.preferred())
                .flatMap(kernels -> Stream.of(
                        Arguments.of(kernels, Activation.GELU, Intercept.ZERO),
                        Arguments.of(kernels, Activation.GELU, Intercept.LEARNED),
                        Arguments.of(kernels, Activation.SIGMOID, Intercept.UNBIASED),
                        Arguments.of(kernels, Activation.RELU, Intercept.LEARNED),
                        Arguments.of(kernels, BUMP, Intercept.ZERO)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agreesWithJets(Kernels kernels, Activation activation, Intercept intercept) {
        Random random = new Random(3);
        Samples samples = Samples.tabulate(
                ROWS + 2,
                row -> random.doubles(3, -2, 2).toArray(),
                row -> random.doubles(2).toArray());
        Training training = Training.defaults()
                .withActivation(activation)
                .withIntercept(intercept)
                .withInputScale(Option.none())
                .withWeighting((scaled, output) ->
                        IntStream.range(0, ROWS + 2).mapToDouble(row -> row + 1).toArray())
                .withLoss(Loss.of(Dual::cosh));
        Backpropagation network = new Backpropagation(
                kernels,
                new TrainingSet(samples, new double[3], training),
                training,
                Vector.of(18, 5),
                Seed.of(1).generator());
        // A full batch first, so that the shorter one finds stale rows in the buffers.
        network.differentiate(IntStream.range(0, ROWS + 2).toArray(), 0, ROWS + 2, layer -> {});
        Deque<double[]> gradients = new ArrayDeque<>();
        network.differentiate(
                IntStream.range(0, ROWS + 2).toArray(),
                1,
                ROWS,
                layer -> gradients.push(flatten(Vector.of(layer.weights.gradient, layer.bias.gradient))));

        Seq<Parameters> parameters = Vector.of(network.layers).flatMap(layer -> Vector.of(layer.weights, layer.bias));
        Seq<Jet> variables =
                Jet.variables(1, flatten(parameters.map(p -> p.values))).toSeq();
        Jet loss = variables.head().constant(0);
        for (int row = 1; row <= ROWS; row++) {
            Seq<Jet> outputs = forward(variables, activation, samples.point(row));
            Seq<Jet> anchor = forward(variables, activation, new double[3]);
            for (int n = 0; n < 2; n++) {
                Jet prediction = intercept == Intercept.ZERO ? outputs.get(n).minus(anchor.get(n)) : outputs.get(n);
                // The weights 1 to 9 have the mean 5.
                loss = loss.plus(prediction.minus(samples.target(row, n)).cosh().times((row + 1) / 5.0 / ROWS));
            }
        }

        double[] expected = Arrays.copyOfRange(loss.coefficients(), 1, variables.size() + 1);
        assertThat(Statistics.rootMeanSquare(expected)).isGreaterThan(1e-3);
        // Sums of a few dozen floats of order 1.
        assertThat(gradients.stream().flatMapToDouble(Arrays::stream).toArray())
                .containsExactly(expected, within(1e-6));
    }

    private static Seq<Jet> forward(Seq<Jet> weights, Activation activation, double[] x) {
        Seq<Jet> values = Vector.ofAll(x).map(weights.head()::constant);
        int start = 0;
        for (int width : new int[] {18, 5, 2}) {
            Seq<Jet> inputs = values.append(weights.head().constant(1));
            int first = start;
            values = Vector.tabulate(
                    width,
                    n -> inputs.zipWithIndex((input, m) -> input.times(weights.get(first + m * width + n)))
                            .reduce(Jet::plus)
                            .apply(width == 2 ? Activation.IDENTITY : activation));
            start += inputs.size() * width;
        }
        return values;
    }

    private static double[] flatten(Seq<FloatMatrix> matrices) {
        return matrices.toJavaStream()
                .flatMapToDouble(m ->
                        IntStream.range(0, m.rows * m.columns).mapToDouble(i -> m.get(i / m.columns, i % m.columns)))
                .toArray();
    }
}
