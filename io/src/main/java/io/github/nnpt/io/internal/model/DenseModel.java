package io.github.nnpt.io.internal.model;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Precise;
import io.github.nnpt.ad.internal.flow.FlowModel;
import io.github.nnpt.ad.internal.flow.MlpFlow;
import io.github.nnpt.ad.internal.precise.PreciseCost;
import io.github.nnpt.io.internal.files.DecodedText;
import io.github.nnpt.io.internal.json.NetworkCodec;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;

/** A file that holds dense layers. */
public record DenseModel(Mlp network, Seq<String> inputNames, Seq<String> outputNames, Seq<String> notes)
        implements ModelContent {
    /** For a file without names. */
    public DenseModel(Mlp network, Seq<String> notes) {
        this(
                network,
                Vector.tabulate(network.inputs(), k -> "x" + k),
                Vector.tabulate(network.outputs(), k -> "y" + k),
                notes);
    }

    public static DenseModel fromJson(InputStream stream) throws IOException {
        return new DenseModel(NetworkCodec.read(DecodedText.of(stream)), Vector.empty());
    }

    @Override
    public DenseModel restrict(double[] point, int[] inputs) {
        return new DenseModel(
                network.restrict(point, inputs), ModelContent.picked(inputNames, inputs), outputNames, notes);
    }

    @Override
    public DenseModel withOutputs(int[] outputs) {
        return new DenseModel(
                network.withOutputs(outputs), inputNames, ModelContent.picked(outputNames, outputs), notes);
    }

    @Override
    public Polynomial expand(double[] point, int order) {
        return Jets.expand(network, point, order);
    }

    @Override
    public Polynomial expandPrecisely(double[] point, int order, int[] inputs) {
        return Precise.expandIn(network, point, order, inputs);
    }

    @Override
    public PreciseCost preciseCost() {
        return PreciseCost.of(network);
    }

    @Override
    public boolean isPiecewiseLinear() {
        return network.layers().flatMap(Layer::activations).forAll(Activation::isPiecewiseLinear);
    }

    @Override
    public FlowModel flows() {
        return new MlpFlow(network);
    }
}
