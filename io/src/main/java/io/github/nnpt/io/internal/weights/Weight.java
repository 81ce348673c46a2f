package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.Supplier;

/** A named tensor of a file. It is decoded only if it is used, so an optimiser's state costs nothing. */
public record Weight(String name, Seq<Integer> shape, Supplier<double[]> decoder) {
    /** The numbers, row by row. */
    public double[] numbers() {
        return Places.within("tensor " + Words.quote(name), () -> {
            Require.that(!shape.contains(0), "it is empty");
            double[] numbers = decoder.get();
            Require.that(Arrays.stream(numbers).allMatch(Double::isFinite), "it holds NaN or an infinity");
            return numbers;
        });
    }

    public OnnxTensor tensor() {
        return OnnxTensor.constant(Kind.REAL, dims(), numbers());
    }

    public Dims dims() {
        return Places.within(
                "tensor " + Words.quote(name),
                () -> Dims.of(shape.toJavaStream().mapToLong(n -> n).toArray()));
    }

    public Weight named(String other) {
        return new Weight(other, shape, decoder);
    }

    /** Whether this is a vector, a row or a column of that length. */
    boolean isVectorOf(int length) {
        return shape.size() <= 2
                && shape.filter(size -> size != 1).equals(Vector.of(length).filter(size -> size != 1));
    }

    /** Refuses unless there is one number for each of a layer's outputs. */
    Weight perOutput(int outputs) {
        Require.that(
                isVectorOf(outputs),
                "tensor %s has the shape %s, but its layer has %s",
                Words.quote(name),
                shape.mkString("[", ", ", "]"),
                Words.count(outputs, "output"));
        return new Weight(name, Vector.of(outputs), decoder);
    }

    Weight transposed() {
        int rows = shape.get(0);
        int columns = shape.get(1);
        return new Weight(name, shape.reverse(), () -> {
            double[] numbers = decoder.get();
            double[] transposed = new double[numbers.length];
            Arrays.setAll(transposed, k -> numbers[k % rows * columns + k / rows]);
            return transposed;
        });
    }
}
