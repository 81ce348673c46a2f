package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.array.NumberType;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.TensorReader;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Operators that make constants, or read or change a shape and leave the elements in place. */
final class ShapeRules {
    private ShapeRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "Identity" -> call -> call.input(0);
            case "Dropout" -> ShapeRules::dropout;
            case "Constant" -> ShapeRules::constant;
            case "ConstantOfShape" -> ShapeRules::constantOfShape;
            case "EyeLike" -> ShapeRules::eye;
            case "Range" -> ShapeRules::range;
            case "Shape" -> ShapeRules::shape;
            case "Size" -> call -> OnnxTensor.integers(call.input(0).size()).reshape(Dims.SCALAR);
            case "Reshape" -> ShapeRules::reshape;
            case "Flatten" -> ShapeRules::flatten;
            case "Squeeze" -> ShapeRules::squeeze;
            case "Unsqueeze" -> ShapeRules::unsqueeze;
            default -> null;
        };
    }

    private static OnnxTensor dropout(Call call) {
        boolean training = call.optionalInput(2)
                .filter(mode -> Call.single(mode, "training mode") != 0)
                .isPresent();
        Require.that(!training, "it is in training mode; export the model after model.eval()");
        return call.input(0);
    }

    private static OnnxTensor constant(Call call) {
        return Stream.of("value", "value_float", "value_floats", "value_int", "value_ints")
                .flatMap(name -> call.attribute(name).stream())
                .findFirst()
                .orElseThrow(() -> Require.refusal("its value is not a dense tensor of numbers"));
    }

    private static OnnxTensor constantOfShape(Call call) {
        OnnxTensor fill = call.attribute("value").orElse(OnnxTensor.scalar(0));
        Expr value = Expr.of(Call.single(fill, "value"));
        return call.tabulate(fill.kind(), Dims.of(call.input(0).longs("shape")), offset -> value)
                .typed(fill.hasType() ? fill.type() : NumberType.FLOAT32);
    }

    private static OnnxTensor eye(Call call) {
        OnnxTensor x = call.input(0);
        Require.that(x.rank() == 2, "it needs a matrix, but has the shape %s", x.shape());
        long diagonal = call.integer("k", 0);
        Optional<Long> type = call.attribute("dtype").map(given -> call.integer("dtype"));
        return call.generate(
                        type.map(TensorReader::kind).orElse(x.kind()),
                        x.shape(),
                        at -> at[1] - at[0] == diagonal ? Expr.ONE : Expr.ZERO)
                .typed(type.map(TensorReader::type).orElse(x.type()));
    }

    private static OnnxTensor range(Call call) {
        double start = Call.single(call.input(0), "start");
        double step = Call.single(call.input(2), "step");
        Require.that(step != 0, "its step is 0");
        NumberType type = call.input(0).type();
        double span = ElementTypes.round(Call.single(call.input(1), "limit") - start, type);
        long count = Math.max(0, (long) Math.ceil(ElementTypes.round(span / step, type)));
        Expr first = call.input(0).get(0);
        Expr stride = call.input(2).get(0);
        return call.tabulate(call.input(0).kind(), Dims.of(count), k -> k == 0 ? first : first.plus(stride.times(k)));
    }

    private static OnnxTensor shape(Call call) {
        int rank = call.input(0).rank();
        int start = (int) IndexRules.clamp(call.integer("start", 0), rank, 0, rank);
        int end = (int) IndexRules.clamp(call.integer("end", rank), rank, 0, rank);
        return OnnxTensor.integers(
                call.input(0).shape().axes(start, Math.max(start, end)).dims());
    }

    /** A size of 0 copies the input's size, and one size of −1 takes what is left. */
    private static OnnxTensor reshape(Call call) {
        OnnxTensor x = call.input(0);
        long[] dims = call.integers("shape", 1).orElseThrow(() -> Call.missing("shape"));
        boolean copiesZeros = !call.flag("allowzero");
        int open = -1;
        for (int axis = 0; axis < dims.length; axis++) {
            if (dims[axis] == 0 && copiesZeros) {
                dims[axis] = x.shape().dim(x.shape().axis(axis));
            } else if (dims[axis] == -1 && open < 0) {
                open = axis;
                dims[axis] = 1;
            }
        }
        Dims known = Dims.of(dims);
        return x.reshape(open < 0 || known.size() == 0 ? known : known.with(open, x.size() / known.size()));
    }

    private static OnnxTensor flatten(Call call) {
        Dims shape = call.input(0).shape();
        long axis = call.integer("axis", 1);
        int split = axis == shape.rank() ? shape.rank() : shape.axis(axis);
        return call.input(0)
                .reshape(Dims.of(
                        shape.axes(0, split).size(),
                        shape.axes(split, shape.rank()).size()));
    }

    private static OnnxTensor squeeze(Call call) {
        Dims shape = call.input(0).shape();
        long[] axes = call.integers("axes", 1)
                .filter(listed -> listed.length > 0)
                .orElseGet(() -> LongStream.range(0, shape.rank())
                        .filter(axis -> shape.dim((int) axis) == 1)
                        .toArray());
        return call.input(0).reshape(shape.without(Dims.marked(axes, shape.rank())));
    }

    private static OnnxTensor unsqueeze(Call call) {
        OnnxTensor x = call.input(0);
        long[] axes = call.integers("axes", 1).orElseThrow(() -> Call.missing("axes"));
        boolean[] added = Dims.marked(axes, x.rank() + axes.length);
        long[] dims = new long[added.length];
        for (int axis = 0, old = 0; axis < dims.length; axis++) {
            dims[axis] = added[axis] ? 1 : x.shape().dim(old++);
        }
        return x.reshape(Dims.of(dims));
    }
}
