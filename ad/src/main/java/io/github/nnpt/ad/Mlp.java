package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;

/** A multilayer perceptron: a chain of one or more dense layers. Messages count layers and neurons from 0. */
public final class Mlp {
    private final Seq<Layer> layers;

    private Mlp(Seq<Layer> layers) {
        Require.that(!layers.isEmpty(), "a network needs at least one layer");
        for (int l = 1; l < layers.size(); l++) {
            int given = layers.get(l - 1).width();
            int taken = layers.get(l).inputs();
            Require.that(
                    given == taken, "layer %d takes %d inputs, but layer %d has %d neurons", l, taken, l - 1, given);
        }
        this.layers = layers;
    }

    public static Mlp of(Layer... layers) {
        return new Mlp(Array.of(layers));
    }

    public static Mlp of(Iterable<Layer> layers) {
        return new Mlp(Array.ofAll(layers));
    }

    public Seq<Layer> layers() {
        return layers;
    }

    public int inputs() {
        return layers.head().inputs();
    }

    public int outputs() {
        return layers.last().width();
    }

    public double[] evaluate(double... x) {
        return layers.last().activate(preActivations(x)[layers.size() - 1]);
    }

    /** The paper's z (Eq. 5): the argument of each activation at x, by layer and neuron. */
    public double[][] preActivations(double... x) {
        Require.point(x, inputs());
        double[][] z = new double[layers.size()][];
        for (int l = 0; l < z.length; l++) {
            z[l] = layers.get(l).preActivations(l == 0 ? x : layers.get(l - 1).activate(z[l - 1]));
        }
        return z;
    }

    /** The network of some inputs alone, in the sequence given. The others stay at the point, as part of the first biases. */
    public Mlp restrict(double[] point, int... inputs) {
        Require.point(point, inputs());
        Require.choice(inputs, inputs(), "input");
        double[] others = point.clone();
        for (int input : inputs) {
            others[input] = 0;
        }
        Layer first = layers.head();
        double[][] weights = Arrays.stream(first.weights())
                .map(row -> Matrices.picked(row, inputs))
                .toArray(double[][]::new);
        return new Mlp(layers.update(0, Layer.of(weights, first.preActivations(others), first.activations())));
    }

    /** The network of some outputs alone, in the sequence given. */
    public Mlp withOutputs(int... outputs) {
        Require.choice(outputs, outputs(), "output");
        Layer last = layers.last();
        double[][] weights = last.weights();
        Array<Integer> chosen = Array.ofAll(outputs);
        Layer kept = Layer.of(
                chosen.map(n -> weights[n]).toJavaArray(double[][]::new),
                Matrices.picked(last.bias(), outputs),
                chosen.map(last.activations()::get));
        return new Mlp(layers.update(layers.size() - 1, kept));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Mlp that && layers.equals(that.layers);
    }

    @Override
    public int hashCode() {
        return layers.hashCode();
    }

    @Override
    public String toString() {
        return layers.map(Layer::describe).mkString("Mlp(" + inputs() + " → ", " → ", ")");
    }
}
