package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Masked;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reductions along axes, and the normalisations that are made of them. */
final class ReductionRules {
    private static final float EPSILON = 1e-5f;
    private static final Expr UNDEFINED = Expr.of(Double.NaN);

    private ReductionRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "ReduceSum" -> reduction(Expr::sum);
            case "ReduceMean" -> reduction(ReductionRules::mean);
            case "ReduceProd" -> reduction(lane -> Arrays.stream(lane).reduce(Expr.ONE, Expr::times));
            case "ReduceMax" -> reduction(ReductionRules::max);
            case "ReduceMin" -> reduction(lane -> max(each(lane, Expr::negate)).negate());
            case "ReduceL1" -> reduction(ReductionRules::sumOfSizes);
            case "ReduceL2" -> reduction(Tails::length);
            case "ReduceSumSquare" -> reduction(lane -> Expr.sum(squares(lane)));
            case "ReduceLogSum" -> reduction(lane -> Expr.sum(lane).apply(Op.LOG));
            case "ReduceLogSumExp" -> reduction(Tails::logSumExp);
            case "GlobalAveragePool" ->
                call -> Lanes.from(call, call.input(0), 2).reduce(ReductionRules::mean);
            case "CumSum" -> ReductionRules::cumulativeSum;
            case "Softmax" -> call -> classes(call).map(lane -> softmax(lane, UNDEFINED));
            case "LogSoftmax" ->
                call -> classes(call).map(lane -> Masked.over(lane, Tails::logSoftmax, Masked.HIDDEN, UNDEFINED));
            case "BatchNormalization" -> ReductionRules::batchNormalization;
            case "LayerNormalization" ->
                call -> layerNormalization(call, (lane, epsilon) -> unit(centered(lane), epsilon));
            case "RMSNormalization" -> call -> layerNormalization(call, Tails::rootMeanSquareNormalized);
            case "InstanceNormalization" -> ReductionRules::instanceNormalization;
            case "GroupNormalization" -> ReductionRules::groupNormalization;
            case "LpNormalization" -> ReductionRules::lpNormalization;
            default -> null;
        };
    }

    private static Single reduction(Function<Expr[], Expr> function) {
        return call -> {
            OnnxTensor x = call.input(0);
            long[] axes = call.integers("axes", 1).orElse(new long[0]);
            boolean all = axes.length == 0 && !call.flag("noop_with_empty_axes");
            Lanes lanes =
                    Lanes.along(call, x, all ? LongStream.range(0, x.rank()).toArray() : axes);
            OnnxTensor result = ArithmeticRules.whole(call, lanes.reduce(function));
            return call.integer("keepdims", 1) != 0 ? result : result.reshape(lanes.others());
        };
    }

    private static OnnxTensor cumulativeSum(Call call) {
        boolean exclusive = call.flag("exclusive");
        boolean reverse = call.flag("reverse");
        return Lanes.along(call, call.input(0), (long) Call.single(call.input(1), "axis"))
                .map(lane -> {
                    Expr[] sums = new Expr[lane.length];
                    Expr sum = Expr.ZERO;
                    for (int step = 0; step < lane.length; step++) {
                        int k = reverse ? lane.length - 1 - step : step;
                        Expr next = sum.plus(lane[k]);
                        sums[k] = exclusive ? sum : next;
                        sum = next;
                    }
                    return sums;
                });
    }

    static Expr[] each(Expr[] lane, UnaryOperator<Expr> function) {
        return Arrays.stream(lane).map(function).toArray(Expr[]::new);
    }

    static Expr[] dividedBy(Expr[] lane, Expr divisor) {
        return each(lane, x -> x.dividedBy(divisor));
    }

    private static Expr[] squares(Expr[] lane) {
        return each(lane, x -> x.times(x));
    }

    private static Expr mean(Expr[] lane) {
        return Expr.sum(lane).dividedBy(Expr.of(lane.length));
    }

    static Expr max(Expr[] lane) {
        return Arrays.stream(lane).reduce(Expr::max).orElse(Expr.of(Double.NEGATIVE_INFINITY));
    }

    static Expr sumOfSizes(Expr[] lane) {
        return Expr.sum(each(lane, Expr::abs));
    }

    /** For a lane that is already scaled to a size of about 1; {@link Tails#length} takes any. */
    static Expr length(Expr[] lane) {
        return Expr.sum(squares(lane)).apply(Op.SQRT);
    }

    /** Before opset 13, the axis splits the tensor into a batch and the classes. */
    private static Lanes classes(Call call) {
        return call.opset() < 13
                ? Lanes.from(
                        call,
                        call.input(0),
                        call.integer("axis", Math.min(1, call.input(0).rank() - 1)))
                : Lanes.along(call, call.input(0), call.integer("axis", -1));
    }

    /** Of scores that may be −∞. If all are, each result is the given one. */
    static Expr[] softmax(Expr[] lane, Expr ifAllHidden) {
        return Masked.over(lane, Tails::softmax, Expr.ZERO, ifAllHidden);
    }

    /** A parameter with an entry for each channel, ready to broadcast against the target. */
    static OnnxTensor perChannel(OnnxTensor parameter, OnnxTensor target) {
        OnnxTensor aligned = ArithmeticRules.aligned(parameter, target, 1);
        Require.that(
                aligned.shape().broadcast(target.shape()).equals(target.shape()),
                "a parameter of the shape %s does not fit the channels of %s",
                parameter.shape(),
                target.shape());
        return aligned;
    }

    private static OnnxTensor batchNormalization(Call call) {
        Require.that(
                !call.flag("training_mode") && call.outputCount() == 1,
                "it is in training mode; export the model after model.eval()");
        OnnxTensor x = call.input(0);
        double epsilon = call.real("epsilon", EPSILON);
        OnnxTensor deviation =
                call.map(call.input(4), variance -> variance.plus(epsilon).apply(Op.SQRT));
        OnnxTensor centered = call.zip(x, perChannel(call.input(3), x), Expr::minus);
        return rescaleChannels(call, call.zip(centered, perChannel(deviation, x), Expr::dividedBy));
    }

    private static OnnxTensor instanceNormalization(Call call) {
        double epsilon = call.real("epsilon", EPSILON);
        return rescaleChannels(call, Lanes.from(call, call.input(0), 2).map(lane -> unit(centered(lane), epsilon)));
    }

    /** Before opset 21, the scale and the bias have an entry for each group, and not for each channel. */
    private static OnnxTensor groupNormalization(Call call) {
        OnnxTensor x = call.input(0);
        long groups = call.integer("num_groups");
        int channels = x.shape().dim(x.shape().axis(1));
        Require.that(groups > 0 && channels % groups == 0, "%d channels do not make %d groups", channels, groups);
        double epsilon = call.real("epsilon", EPSILON);
        Dims grouped =
                Dims.of(x.shape().dim(0), groups, x.shape().axes(1, x.rank()).size() / groups);
        OnnxTensor standard = Lanes.from(call, x.reshape(grouped), 2).map(lane -> unit(centered(lane), epsilon));
        return rescaleChannels(call, call.input(1).size() == groups ? standard : standard.reshape(x.shape()))
                .reshape(x.shape());
    }

    private static OnnxTensor rescaleChannels(Call call, OnnxTensor x) {
        OnnxTensor scaled = call.zip(x, perChannel(call.input(1), x), Expr::times);
        return call.zip(scaled, perChannel(call.input(2), x), Expr::plus);
    }

    private static OnnxTensor layerNormalization(Call call, BiFunction<Expr[], Double, Expr[]> normalize) {
        double epsilon = call.real("epsilon", EPSILON);
        OnnxTensor standard =
                Lanes.from(call, call.input(0), call.integer("axis", -1)).map(lane -> normalize.apply(lane, epsilon));
        OnnxTensor scaled = call.zip(standard, call.input(1), Expr::times);
        return call.zip(scaled, call.optionalInput(2).orElse(OnnxTensor.scalar(0)), Expr::plus);
    }

    private static Expr[] centered(Expr[] lane) {
        Expr mean = mean(lane);
        return each(lane, x -> x.minus(mean));
    }

    /** Scales a lane to a mean square of nearly 1. */
    private static Expr[] unit(Expr[] lane, double epsilon) {
        return dividedBy(lane, mean(squares(lane)).plus(epsilon).apply(Op.SQRT));
    }

    private static OnnxTensor lpNormalization(Call call) {
        long p = call.integer("p", 2);
        Require.that(p == 1 || p == 2, "its p must be 1 or 2, but is %d", p);
        return Lanes.along(call, call.input(0), call.integer("axis", -1))
                .map(lane -> Tails.normalized(lane, p == 1 ? ReductionRules::sumOfSizes : ReductionRules::length));
    }
}
