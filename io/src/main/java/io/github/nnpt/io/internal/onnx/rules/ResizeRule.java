package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.ConstantMatrix;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Resize, and Upsample before it: interpolation along one axis after another. */
final class ResizeRule {
    private final Call call;
    private final String mode;
    private final String mapping;
    private final String rounding;
    private final boolean antialias;
    private final boolean excludesOutside;
    private final double cubic;

    /**
     * One axis, from a length to a size.
     *
     * @param width the size before it was rounded
     * @param from the start of the region of interest, as a share of the length
     */
    private record Stretch(int axis, int length, long size, double width, double from, double to) {}

    private ResizeRule(Call call) {
        boolean early = call.opset() < 11;
        this.call = call;
        this.mode = call.text("mode", "nearest");
        this.mapping = call.text("coordinate_transformation_mode", early ? "asymmetric" : "half_pixel");
        this.rounding = call.text("nearest_mode", early ? "floor" : "round_prefer_floor");
        this.antialias = call.flag("antialias");
        this.excludesOutside = call.flag("exclude_outside");
        this.cubic = call.real("cubic_coeff_a", -0.75f);
        if (!Set.of("nearest", "linear", "bilinear", "cubic").contains(mode)) {
            throw Call.unsupported("mode", mode);
        }
    }

    static OnnxTensor apply(Call call) {
        ResizeRule rule = new ResizeRule(call);
        OnnxTensor x = call.input(0);
        List<Stretch> stretches = rule.stretches(x.shape());
        for (Stretch stretch : stretches) {
            x = rule.resize(x, stretch);
        }
        return rule.crops() ? rule.extrapolated(x, stretches) : x;
    }

    private boolean crops() {
        return mapping.equals("tf_crop_and_resize");
    }

    private List<Stretch> stretches(Dims shape) {
        long[] listed =
                call.integers("axes").orElse(LongStream.range(0, shape.rank()).toArray());
        Dims.marked(listed, shape.rank());
        int[] axes = Arrays.stream(listed).mapToInt(shape::axis).toArray();
        long[] sizes = call.optionalInput(3).map(given -> given.longs("sizes")).orElse(new long[0]);
        double[] scales = call.argument("scales", call.opset() < 11 ? 1 : 2)
                .map(given -> given.rounded().numbers("scales"))
                .orElse(new double[0]);
        double[] region = crops() ? call.input(1).numbers("roi") : new double[2 * axes.length];
        Require.that(
                (sizes.length > 0 ? sizes.length : scales.length) == axes.length && region.length == 2 * axes.length,
                "its scales, sizes or roi do not fit %d axes",
                axes.length);
        Optional<Double> common = commonScale(shape, axes, sizes);
        List<Stretch> stretches = new ArrayList<>();
        for (int k = 0; k < axes.length; k++) {
            int length = shape.dim(axes[k]);
            double width = common.isPresent()
                    ? common.get() * length
                    : sizes.length > 0 ? (double) sizes[k] : (float) scales[k] * length;
            Require.that(length > 0 && width > 0, "it resizes an axis of length %d to %s", length, width);
            long size = (long) (common.isPresent() ? width + 0.5 : width);
            stretches.add(new Stretch(axes[k], length, size, width, region[k], region[axes.length + k]));
        }
        return stretches;
    }

    /** The one scale that keeps the aspect ratio, if that is asked for. */
    private Optional<Double> commonScale(Dims shape, int[] axes, long[] sizes) {
        String policy = call.text("keep_aspect_ratio_policy", "stretch");
        Stream<Double> scales = IntStream.range(0, sizes.length).mapToObj(k -> (double) sizes[k] / shape.dim(axes[k]));
        return switch (policy) {
            case "stretch" -> Optional.empty();
            case "not_larger" -> scales.reduce(Math::min);
            case "not_smaller" -> scales.reduce(Math::max);
            default -> throw Call.unsupported("keep_aspect_ratio_policy", policy);
        };
    }

    private OnnxTensor resize(OnnxTensor x, Stretch stretch) {
        if (stretch.width == stretch.length && !crops()) {
            return x;
        }
        int size = x.shape().with(stretch.axis, stretch.size).dim(stretch.axis);
        return Lanes.along(call, x, stretch.axis)
                .resize(size, lane -> call.cells(size, k -> interpolate(lane, source(stretch, k), stretch)));
    }

    /** The position in the input that an element of the output stands for. */
    private double source(Stretch s, int k) {
        double centered = (k + 0.5) * s.length / s.width - 0.5;
        return switch (mapping) {
            case "half_pixel" -> centered;
            case "half_pixel_symmetric" -> centered + s.length / 2.0 * (1 - (double) s.size / s.width);
            case "pytorch_half_pixel" -> s.size > 1 ? centered : 0;
            case "tf_half_pixel_for_nn" -> centered + 0.5;
            case "asymmetric" -> (double) k * s.length / s.width;
            case "align_corners" -> s.size > 1 ? k * (s.length - 1.0) / (s.width - 1) : 0;
            case "tf_crop_and_resize" ->
                (s.length - 1) * (s.from + (s.to - s.from) * (s.size > 1 ? k / (s.width - 1) : 0.5));
            default -> throw Call.unsupported("coordinate_transformation_mode", mapping);
        };
    }

    private Expr interpolate(Expr[] lane, double source, Stretch stretch) {
        if (mode.equals("nearest")) {
            return lane[clamp(nearest((float) source), lane.length)];
        }
        double squeeze = antialias ? Math.min(1, stretch.width / stretch.length) : 1;
        double reach = (mode.equals("cubic") ? 2 : 1) / squeeze;
        call.spendElements(2 * reach);
        double first = Math.floor(source - reach) + 1;
        SortedMap<Integer, Double> weights = new TreeMap<>();
        for (int tap = 0; tap < 2 * reach; tap++) {
            double position = first + tap;
            double weight = kernel(Math.abs(position - source) * squeeze);
            if (weight != 0 && (!excludesOutside || (position >= 0 && position < lane.length))) {
                weights.merge(clamp(position, lane.length), weight, Double::sum);
            }
        }
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        double[] row =
                weights.values().stream().mapToDouble(weight -> weight / total).toArray();
        return call.multiply(
                        ConstantMatrix.exact(row),
                        weights.keySet().stream().map(k -> lane[k]).toArray(Expr[]::new))[0];
    }

    private double nearest(double source) {
        return switch (rounding) {
            case "round_prefer_floor" -> Math.ceil(source - 0.5);
            case "round_prefer_ceil" -> Math.floor(source + 0.5);
            case "floor" -> Math.floor(source);
            case "ceil" -> Math.ceil(source);
            default -> throw Call.unsupported("nearest_mode", rounding);
        };
    }

    /** The tent, or Keys' cubic. */
    private double kernel(double d) {
        if (!mode.equals("cubic")) {
            return Math.max(0, 1 - d);
        }
        return d < 1 ? ((cubic + 2) * d - (cubic + 3)) * d * d + 1 : d < 2 ? cubic * (d - 1) * (d - 2) * (d - 2) : 0;
    }

    private static int clamp(double position, int length) {
        return (int) Math.max(0, Math.min(length - 1, position));
    }

    private OnnxTensor extrapolated(OnnxTensor x, List<Stretch> stretches) {
        Expr fill = Expr.of(call.real("extrapolation_value", 0));
        return call.generate(x.kind(), x.shape(), at -> {
            boolean outside = stretches.stream().anyMatch(stretch -> {
                float source = (float) source(stretch, at[stretch.axis]);
                return source < 0 || source > stretch.length - 1;
            });
            return outside ? fill : x.at(at);
        });
    }
}
