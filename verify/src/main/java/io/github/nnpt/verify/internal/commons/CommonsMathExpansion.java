package io.github.nnpt.verify.internal.commons;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.DerivativeStructures;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.verify.Comparison;
import io.github.nnpt.verify.Difference;
import io.github.nnpt.verify.internal.comparison.Allowance;
import io.github.nnpt.verify.internal.comparison.Yardstick;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/** The third derivation: the network run on Commons Math's DerivativeStructure. It refuses where it cannot follow. */
public final class CommonsMathExpansion {
    public static final String NAME = "Commons Math";

    /** Of the summands of z: nearer than this to a kink, rounding decides on which side a neuron falls. */
    private static final double KINK_MARGIN = 1e-12;

    /** Units of length in which everything rounds differently. */
    private static final Seq<Double> OTHER_UNITS = List.of(0.7, 1.1, 1.3);

    /** How many times its own scatter a result may be off, and the scatter still be the cause. */
    private static final double SCATTER_MARGIN = 30;

    private final Mlp network;
    private final double[] point;
    private final int order;

    public CommonsMathExpansion(Mlp network, double[] point, int order) {
        this.network = network;
        this.point = point;
        this.order = order;
    }

    /**
     * Holds its result against the yardstick. A disagreement is put down to Commons Math only if it disagrees with
     * itself about as much, so nothing of ours has a say in excusing it.
     */
    public Comparison compareWith(Yardstick yardstick) {
        CommonsMathCost.requireAffordable(network, order);
        Polynomial result = expand(1);
        Comparison comparison = yardstick.compare(NAME, result);
        if (comparison.agrees()) {
            return comparison;
        }
        Seq<double[][]> scatters =
                OTHER_UNITS.map(unit -> Yardstick.largestTerms(expand(unit).minus(result)));
        Seq<Difference> disagreements = comparison.disagreements();
        if (disagreements.forAll(worst -> worst.size() <= SCATTER_MARGIN * scatter(scatters, worst))) {
            Difference first = disagreements.head();
            throw Require.refusal(
                    "at order %d its own rounding moves it by %s, and the tolerance is %s",
                    first.order(), Allowance.brief(scatter(scatters, first)), Allowance.brief(first.tolerance()));
        }
        return comparison;
    }

    private static double scatter(Seq<double[][]> scatters, Difference term) {
        return scatters.foldLeft(0.0, (most, scatter) -> Math.max(most, scatter[term.output()][term.order()]));
    }

    /** The expansion, with each activation differentiated in the given unit of length. */
    public Polynomial expand(double unit) {
        DerivativeStructure[] y = new DerivativeStructure[point.length];
        Arrays.setAll(y, k -> new DerivativeStructure(point.length, order, k, point[k]));
        for (int l = 0; l < network.layers().size(); l++) {
            y = layer(l, y, unit);
        }
        double[][] derivatives = Arrays.stream(y)
                .map(output -> DerivativeStructures.toJet(output).derivatives())
                .toArray(double[][]::new);
        return Yardstick.finite(Polynomial.ofDerivatives(point, order, derivatives));
    }

    private DerivativeStructure[] layer(int l, DerivativeStructure[] inputs, double unit) {
        Layer layer = network.layers().get(l);
        double[][] weights = layer.weights();
        double[] bias = layer.bias();
        double[][] x = Arrays.stream(inputs)
                .map(DerivativeStructure::getAllDerivatives)
                .toArray(double[][]::new);
        DerivativeStructure[] outputs = new DerivativeStructure[layer.width()];
        for (int n = 0; n < outputs.length; n++) {
            double[] z = new double[x[0].length];
            double summands = Math.abs(bias[n]);
            for (int m = 0; m < x.length; m++) {
                addMultiple(weights[n][m], x[m], z);
                summands += Math.abs(weights[n][m] * x[m][0]);
            }
            z[0] += bias[n];
            Activation activation = layer.activations().get(n);
            if (feelsKink(activation) && Math.abs(z[0]) <= KINK_MARGIN * summands) {
                throw Require.refusal("layer %d, neuron %d is within rounding of its kink", l, n);
            }
            outputs[n] = new DerivativeStructure(point.length, order, z).compose(derivatives(activation, z[0], unit));
        }
        return outputs;
    }

    private boolean feelsKink(Activation activation) {
        return (activation.equals(Activation.RELU) && order >= 1) || (activation.equals(Activation.ELU) && order >= 2);
    }

    private double[] derivatives(Activation activation, double z, double unit) {
        UnaryOperator<DerivativeStructure> formula = CommonsMathActivations.of(activation)
                .getOrElseThrow(
                        () -> Require.refusal("it has no formula for the user-defined activation %s", activation));
        DerivativeStructure argument =
                new DerivativeStructure(1, order, 0, 0).multiply(unit).add(z);
        double[] derivatives = formula.apply(argument).getAllDerivatives();
        Arrays.setAll(derivatives, n -> derivatives[n] / Math.pow(unit, n));
        return derivatives;
    }

    /** DerivativeStructure's own sum would allocate twice for every weight. */
    private static void addMultiple(double factor, double[] summand, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * summand[i];
        }
    }
}
