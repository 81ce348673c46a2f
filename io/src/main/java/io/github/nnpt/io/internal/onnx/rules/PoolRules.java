package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Operators that resample each channel of an image. A pool makes one number of each window. */
final class PoolRules {
    private PoolRules() {}

    /** What a pool makes of the elements in a window, and of how many the window holds with its padding. */
    private interface Pool {
        Expr of(Expr[] elements, long padded);
    }

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "MaxPool" -> call -> pool(call, (elements, padded) -> ReductionRules.max(elements));
            case "AveragePool" -> PoolRules::average;
            case "LpPool" -> call -> pool(call, (elements, padded) -> norm(elements, call.real("p", 2)));
            case "GlobalMaxPool" -> call -> channels(call).reduce(ReductionRules::max);
            case "GlobalLpPool" -> call -> channels(call).reduce(lane -> norm(lane, call.real("p", 2)));
            case "Resize", "Upsample" -> ResizeRule::apply;
            default -> null;
        };
    }

    private static Lanes channels(Call call) {
        return Lanes.from(call, call.input(0), 2);
    }

    private static OnnxTensor average(Call call) {
        boolean countsPads = call.flag("count_include_pad");
        return pool(
                call,
                (elements, padded) ->
                        Expr.sum(elements).dividedBy(Expr.of(countsPads ? (double) padded : elements.length)));
    }

    /** An even power needs no absolute value, which would be a kink at 0. */
    private static Expr norm(Expr[] lane, double p) {
        Require.that(p > 0, "its p must be positive, but is %s", p);
        return Expr.sum(ReductionRules.each(lane, x -> (p % 2 == 0 ? x : x.abs()).pow(Expr.of(p))))
                .pow(Expr.ONE.dividedBy(Expr.of(p)));
    }

    private static OnnxTensor pool(Call call, Pool pool) {
        OnnxTensor x = call.input(0);
        Dims image = ConvRules.spatial(x);
        Dims kernel = Dims.of(call.integers("kernel_shape").orElseThrow(() -> Call.missing("kernel_shape")));
        Window window = new Window(call, image, kernel);
        Dims places = window.places();
        Dims shape = x.shape().axes(0, 2).followedBy(places);
        call.spendElements(2.0 * shape.size() * kernel.size());
        return call.tabulate(x.kind(), shape, k -> {
            int[] place = places.coordinates(k % places.size());
            Expr[] elements = IntStream.range(0, kernel.size())
                    .map(element -> window.offset(place, element))
                    .filter(offset -> offset >= 0)
                    .mapToObj(offset -> x.get(k / places.size() * image.size() + offset))
                    .toArray(Expr[]::new);
            long padded = IntStream.range(0, kernel.size())
                    .filter(element -> window.isWithinPads(place, element))
                    .count();
            return pool.of(elements, padded);
        });
    }
}
