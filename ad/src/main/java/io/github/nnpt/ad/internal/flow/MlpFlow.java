package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.block.Weights;
import io.github.nnpt.ad.internal.flow.Mixture.Ingredient;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A chain of dense layers as flows. */
public record MlpFlow(Mlp network) implements FlowModel {
    @Override
    public int inputs() {
        return network.inputs();
    }

    @Override
    public int outputs() {
        return network.outputs();
    }

    @Override
    public FlowModel withOutputs(int[] outputs) {
        return new MlpFlow(network.withOutputs(outputs));
    }

    @Override
    public Polynomial expand(double[] point, int order, int[] inputs) {
        return Jets.expandIn(network, point, order, inputs);
    }

    @Override
    public Flow flow(Flow input) {
        return network.layers().foldLeft(input, MlpFlow::through);
    }

    /** The neurons of each activation are gathered, activated together and put back. */
    private static Flow through(Flow x, Layer layer) {
        Flow z = x.affine(new Weights(layer.weights()), layer.bias());
        Seq<Activation> activations = layer.activations();
        List<List<Ingredient>> results = new ArrayList<>(Collections.nCopies(layer.width(), List.of()));
        Vector.range(0, layer.width()).groupBy(activations::get).forEach((activation, neurons) -> {
            Flow y = new Mixture(
                            neurons.map(n -> List.of(new Ingredient(z, n, 1))).toJavaList())
                    .apply(Profiles.of(activation));
            neurons.forEachWithIndex((n, k) -> results.set(n, List.of(new Ingredient(y, k, 1))));
        });
        return new Mixture(results);
    }
}
