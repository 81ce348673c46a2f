package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Conv, as a dense layer on each patch. MATLAB writes a dense layer as one patch that covers the whole input. */
final class ConvRule {
    private final Call call;
    private final OnnxTensor image;
    private final Dims kernel;
    private final long[] strides;
    private final long[] dilations;
    private final long[] pads;

    private ConvRule(Call call, OnnxTensor image, Dims kernel) {
        this.call = call;
        this.image = image;
        this.kernel = kernel;
        this.strides = sizes("strides", kernel.rank(), 1);
        this.dilations = sizes("dilations", kernel.rank(), 1);
        this.pads = padding();
    }

    static OnnxTensor apply(Call call) {
        OnnxTensor image = call.input(0);
        OnnxTensor filters = call.input(1);
        long groups = call.integer("group", 1);
        Require.that(
                image.rank() > 2
                        && filters.rank() == image.rank()
                        && filters.size() > 0
                        && groups > 0
                        && filters.shape().dim(0) % groups == 0
                        && filters.shape().dim(1) * groups == image.shape().dim(1),
                "weights of the shape %s in %d groups do not fit an input of the shape %s",
                filters.shape(),
                groups,
                image.shape());
        OnnxTensor result =
                new ConvRule(call, image, filters.shape().axes(2, filters.rank())).convolve(filters, (int) groups);
        return call.optionalInput(2)
                .map(bias -> call.zip(result, ReductionRules.perChannel(bias, result), Expr::plus))
                .orElse(result);
    }

    private OnnxTensor convolve(OnnxTensor filters, int groups) {
        int count = filters.shape().dim(0);
        int perGroup = count / groups;
        Dims patch = filters.shape().axes(1, filters.rank());
        Dims places = places();
        Dims shape = Dims.of(image.shape().dim(0), count).followedBy(places);
        Expr[] result = call.cells(shape.size(), unset -> Expr.ZERO);
        for (int group = 0; group < groups; group++) {
            double[][] weights = call.matrix(
                    filters.numbers("weights"),
                    perGroup,
                    patch.size(),
                    group * perGroup * patch.size(),
                    patch.size(),
                    1);
            for (int k = 0; k < shape.dim(0) * places.size(); k++) {
                int sample = k / places.size();
                int place = k % places.size();
                Expr[] rows = call.multiply(weights, patch(patch, sample, group, places.coordinates(place)));
                for (int n = 0; n < perGroup; n++) {
                    result[(sample * count + group * perGroup + n) * places.size() + place] = rows[n];
                }
            }
        }
        return call.tabulate(image.kind(), shape, offset -> result[offset]);
    }

    private Expr[] patch(Dims patch, int sample, int group, int[] place) {
        return call.cells(patch.size(), offset -> {
            int[] within = patch.coordinates(offset);
            int[] at = new int[image.rank()];
            at[0] = sample;
            at[1] = group * patch.dim(0) + within[0];
            for (int axis = 0; axis < place.length; axis++) {
                long position = place[axis] * strides[axis] + within[1 + axis] * dilations[axis] - pads[axis];
                if (position < 0 || position >= extent(axis)) {
                    return Expr.ZERO;
                }
                at[2 + axis] = (int) position;
            }
            return image.at(at);
        });
    }

    private Dims places() {
        long[] places = new long[kernel.rank()];
        for (int axis = 0; axis < places.length; axis++) {
            long room = extent(axis) + pads[axis] + pads[places.length + axis] - reach(axis);
            Require.that(room >= 0, "a kernel of the shape %s is larger than the input %s", kernel, image.shape());
            places[axis] = room / strides[axis] + 1;
        }
        return Dims.of(places);
    }

    private long[] padding() {
        int rank = kernel.rank();
        String mode = call.text("auto_pad", "NOTSET");
        return switch (mode) {
            case "NOTSET", "" -> sizes("pads", 2 * rank, 0);
            case "VALID" -> new long[2 * rank];
            case "SAME_UPPER", "SAME_LOWER" -> {
                long[] same = new long[2 * rank];
                for (int axis = 0; axis < rank; axis++) {
                    long lastStart = Math.floorDiv(extent(axis) - 1, strides[axis]) * strides[axis];
                    long total = Math.max(0, lastStart + reach(axis) - extent(axis));
                    same[axis] = mode.equals("SAME_UPPER") ? total / 2 : total - total / 2;
                    same[rank + axis] = total - same[axis];
                }
                yield same;
            }
            default -> throw Call.unsupported("auto_pad", mode);
        };
    }

    private long extent(int axis) {
        return image.shape().dim(2 + axis);
    }

    private long reach(int axis) {
        return (kernel.dim(axis) - 1) * dilations[axis] + 1;
    }

    /** An attribute whose entries are at least their default. */
    private long[] sizes(String name, int count, long least) {
        long[] sizes = call.integers(name)
                .orElseGet(() -> LongStream.generate(() -> least).limit(count).toArray());
        Require.that(
                sizes.length == count && Arrays.stream(sizes).allMatch(n -> n >= least && n <= Integer.MAX_VALUE),
                "its %s must be %d numbers from %d to %d",
                name,
                count,
                least,
                Integer.MAX_VALUE);
        return sizes;
    }
}
