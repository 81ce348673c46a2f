package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.function.UnaryOperator;

/** Convolutions, as a dense layer on each patch. MATLAB writes a dense layer as one patch that covers the whole input. */
final class ConvRules {
    private ConvRules() {}

    static OnnxTensor convolve(Call call) {
        OnnxTensor x = call.input(0);
        OnnxTensor filters = call.input(1);
        int groups = groups(call, false);
        Dims image = spatial(x);
        int kernel = spatial(filters).size();
        Window window = new Window(call, image, spatial(filters));
        Dims places = window.places();
        int count = filters.shape().dim(0) / groups;
        int channels = filters.shape().dim(1);
        int patch = channels * kernel;
        Dims shape = Dims.of(x.shape().dim(0), filters.shape().dim(0)).followedBy(places);
        Expr[] result = call.cells(shape.size(), unset -> Expr.ZERO);
        for (int group = 0; group < groups; group++) {
            UnaryOperator<Expr[]> weights = call.linear(filters, count, patch, group * count * patch, patch, 1);
            for (int k = 0; k < shape.dim(0) * places.size(); k++) {
                int block = k / places.size() * groups + group;
                int[] place = places.coordinates(k % places.size());
                Expr[] rows = weights.apply(call.cells(patch, m -> {
                    int offset = window.offset(place, m % kernel);
                    return offset < 0 ? Expr.ZERO : x.get((block * channels + m / kernel) * image.size() + offset);
                }));
                for (int n = 0; n < count; n++) {
                    result[(block * count + n) * places.size() + k % places.size()] = rows[n];
                }
            }
        }
        return withBias(call, shape, result);
    }

    /** Each pixel of the input adds a whole patch to the output. */
    static OnnxTensor convolveTransposed(Call call) {
        OnnxTensor x = call.input(0);
        OnnxTensor filters = call.input(1);
        int groups = groups(call, true);
        Dims image = spatial(x);
        Dims kernel = spatial(filters);
        Spread spread = new Spread(call, image, kernel);
        int channels = filters.shape().dim(0) / groups;
        int count = filters.shape().dim(1);
        int patch = count * kernel.size();
        Dims shape = Dims.of(x.shape().dim(0), (long) count * groups).followedBy(spread.canvas);
        Expr[] result = call.cells(shape.size(), unset -> Expr.ZERO);
        for (int group = 0; group < groups; group++) {
            UnaryOperator<Expr[]> weights = call.linear(filters, patch, channels, group * channels * patch, 1, patch);
            for (int k = 0; k < shape.dim(0) * image.size(); k++) {
                int block = k / image.size() * groups + group;
                int pixel = k % image.size();
                Expr[] rows =
                        weights.apply(call.cells(channels, m -> x.get((block * channels + m) * image.size() + pixel)));
                for (int n = 0; n < patch; n++) {
                    int offset = spread.offset(image.coordinates(pixel), kernel.coordinates(n % kernel.size()));
                    if (offset >= 0) {
                        int cell = (block * count + n / kernel.size()) * spread.canvas.size() + offset;
                        result[cell] = result[cell].plus(rows[n]);
                    }
                }
            }
        }
        return withBias(call, shape, result);
    }

    /** Where the patches of a transposed convolution fall on its output. */
    private static final class Spread {
        private final long[] strides;
        private final long[] dilations;
        private final long[] pads;
        private final Dims canvas;

        Spread(Call call, Dims image, Dims kernel) {
            int rank = image.rank();
            String mode = Window.padding(call);
            strides = Window.sizes(call, "strides", rank, 1);
            dilations = Window.sizes(call, "dilations", rank, 1);
            pads = mode.equals("NOTSET") ? Window.sizes(call, "pads", 2 * rank, 0) : new long[2 * rank];
            long[] extra = Window.sizes(call, "output_padding", rank, 0);
            long[] stated = call.integers("output_shape").orElse(new long[0]);
            Require.that(stated.length == 0 || stated.length >= rank, "its output_shape has too few sizes");
            long[] sizes = new long[rank];
            for (int axis = 0; axis < rank; axis++) {
                long full = strides[axis] * (image.dim(axis) - 1)
                        + extra[axis]
                        + (kernel.dim(axis) - 1) * dilations[axis]
                        + 1;
                if (stated.length > 0 || mode.startsWith("SAME")) {
                    sizes[axis] =
                            stated.length > 0 ? stated[stated.length - rank + axis] : image.dim(axis) * strides[axis];
                    pads[axis] = Window.padBefore(mode, Math.max(0, full - sizes[axis]));
                } else {
                    sizes[axis] = full - pads[axis] - pads[rank + axis];
                }
            }
            canvas = Dims.of(sizes);
        }

        /** Or −1 off the canvas. */
        int offset(int[] pixel, int[] element) {
            int[] at = new int[pixel.length];
            for (int axis = 0; axis < at.length; axis++) {
                long position = pixel[axis] * strides[axis] + element[axis] * dilations[axis] - pads[axis];
                if (position < 0 || position >= canvas.dim(axis)) {
                    return -1;
                }
                at[axis] = (int) position;
            }
            return canvas.offset(at);
        }
    }

    /** The shape without the axes of samples and channels. */
    static Dims spatial(OnnxTensor image) {
        Require.that(image.rank() > 2, "the shape %s has no axis beside samples and channels", image.shape());
        return image.shape().axes(2, image.rank());
    }

    private static int groups(Call call, boolean transposed) {
        Dims image = call.input(0).shape();
        Dims filters = call.input(1).shape();
        long groups = call.integer("group", 1);
        Require.that(
                image.rank() > 2
                        && filters.rank() == image.rank()
                        && filters.size() > 0
                        && groups > 0
                        && filters.dim(0) % groups == 0
                        && (transposed ? filters.dim(0) : filters.dim(1) * groups) == image.dim(1),
                "weights of the shape %s in %d groups do not fit an input of the shape %s",
                filters,
                groups,
                image);
        return (int) groups;
    }

    private static OnnxTensor withBias(Call call, Dims shape, Expr[] cells) {
        OnnxTensor result = call.tabulate(call.input(0).kind(), shape, offset -> cells[offset]);
        return call.optionalInput(2)
                .map(bias -> call.zip(result, ReductionRules.perChannel(bias, result), Expr::plus))
                .orElse(result);
    }
}
