package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.Seq;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Runs many points through layers in double precision, a block at a time. */
public final class ForwardPass {
    private static final int BLOCK = 256;

    private ForwardPass() {}

    /** Hands the outputs for each point, with its number, to the consumer. The array of outputs is reused. */
    public static void run(
            Seq<Layer> layers, int points, IntFunction<double[]> point, ObjIntConsumer<double[]> consumer) {
        Seq<double[][]> weights = layers.map(Layer::weights);
        double[] outputs = new double[layers.last().width()];
        for (int start = 0; start < points; start += BLOCK) {
            int count = Math.min(BLOCK, points - start);
            double[][] block = new double[layers.head().inputs()][count];
            for (int i = 0; i < count; i++) {
                double[] x = point.apply(start + i);
                for (int k = 0; k < x.length; k++) {
                    block[k][i] = x[k];
                }
            }
            for (int l = 0; l < layers.size(); l++) {
                block = through(layers.get(l), weights.get(l), block);
            }
            for (int i = 0; i < count; i++) {
                for (int n = 0; n < outputs.length; n++) {
                    outputs[n] = block[n][i];
                }
                consumer.accept(outputs, start + i);
            }
        }
    }

    private static double[][] through(Layer layer, double[][] weights, double[][] block) {
        double[][] next = new double[layer.width()][block[0].length];
        Kernels.preferred().multiply(weights, block, next);
        double[] bias = layer.bias();
        for (int n = 0; n < next.length; n++) {
            Activation activation = layer.activations().get(n);
            for (int i = 0; i < next[n].length; i++) {
                next[n][i] = activation.apply(next[n][i] + bias[n]);
            }
        }
        return next;
    }
}
