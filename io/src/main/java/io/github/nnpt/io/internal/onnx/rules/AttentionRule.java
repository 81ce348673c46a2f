package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Masked;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.util.List;
import java.util.Optional;

/** Scaled dot-product attention, with grouped heads, a cache of keys and values, and every kind of mask. */
final class AttentionRule {
    private AttentionRule() {}

    /** The result, the keys and values with their past, and the scores at the stage that the node asks for. */
    static List<OnnxTensor> apply(Call call) {
        OnnxTensor queries = byHead(call, 0, "q_num_heads");
        OnnxTensor keys = withPast(call, 4, byHead(call, 1, "kv_num_heads"));
        OnnxTensor values = withPast(call, 5, byHead(call, 2, "kv_num_heads"));
        int heads = queries.shape().dim(1);
        Require.that(
                keys.size() > 0
                        && heads % keys.shape().dim(1) == 0
                        && queries.shape().dim(0) == keys.shape().dim(0)
                        && keys.shape().axes(0, 3).equals(values.shape().axes(0, 3)),
                "queries %s, keys %s and values %s do not fit each other",
                queries.shape(),
                keys.shape(),
                values.shape());
        Expr scale = call.attribute("scale")
                .map(given -> Expr.of(Call.single(given, "scale")))
                .orElse(Expr.ONE.dividedBy(Expr.of(queries.shape().dim(3)).apply(Op.SQRT)));
        double cap = call.real("softcap", 0);
        OnnxTensor columns = IndexRules.transpose(call, shared(call, keys, heads), 0, 1, 3, 2);
        OnnxTensor scores = call.map(MatrixRules.product(call, queries, columns), x -> x.times(scale));
        OnnxTensor capped = cap > 0
                ? call.map(scores, x -> x.dividedBy(Expr.of(cap)).apply(Op.TANH).times(cap))
                : scores;
        OnnxTensor masked = limited(call, masked(call, capped));
        OnnxTensor weights = Lanes.along(call, masked, 3).map(lane -> ReductionRules.softmax(lane, Expr.ZERO));
        OnnxTensor result = MatrixRules.product(call, weights, shared(call, values, heads));
        if (call.input(0).rank() == 3) {
            Dims shape = result.shape();
            result = IndexRules.transpose(call, result, 0, 2, 1, 3)
                    .reshape(Dims.of(shape.dim(0), shape.dim(2), (long) heads * shape.dim(3)));
        }
        int stage = Dims.wrap(call.integer("qk_matmul_output_mode", 0), 4, "qk_matmul_output_mode");
        return List.of(
                result, keys, values, List.of(scores, capped, masked, weights).get(stage));
    }

    /** With the axes sample, head, position and feature. */
    private static OnnxTensor byHead(Call call, int index, String count) {
        OnnxTensor x = call.input(index);
        if (x.rank() == 4) {
            return x;
        }
        long heads = call.integer(count);
        Require.that(x.rank() == 3 && heads > 0, "the shape %s cannot be cut into %d heads", x.shape(), heads);
        Dims cut = x.shape().axes(0, 2).followedBy(Dims.of(heads, x.shape().dim(2) / heads));
        return IndexRules.transpose(call, x.reshape(cut), 0, 2, 1, 3);
    }

    private static OnnxTensor withPast(Call call, int index, OnnxTensor x) {
        return call.optionalInput(index)
                .map(past -> IndexRules.concat(call, List.of(past, x), 2))
                .orElse(x);
    }

    /** Neighbouring heads of the queries share one head of keys or values. */
    private static OnnxTensor shared(Call call, OnnxTensor x, int heads) {
        int each = heads / x.shape().dim(1);
        return call.generate(x.kind(), x.shape().with(1, heads), at -> x.at(at[0], at[1] / each, at[2], at[3]));
    }

    /** A mask that is too short hides the keys beyond it. */
    private static OnnxTensor masked(Call call, OnnxTensor scores) {
        return call.optionalInput(3)
                .map(mask -> {
                    boolean logical = mask.kind() == Kind.BOOLEAN;
                    int last = mask.shape().axis(-1);
                    int lacking =
                            Math.max(0, scores.shape().dim(3) - mask.shape().dim(last));
                    OnnxTensor whole =
                            IndexRules.pad(call, mask, last, 0, lacking, logical ? Expr.ZERO : Masked.HIDDEN);
                    OnnxTensor masked =
                            call.zip(scores, whole, (x, m) -> logical ? m.select(x, Masked.HIDDEN) : x.plus(m));
                    return masked.reshape(scores.shape());
                })
                .orElse(scores);
    }

    /** Hides the keys that are later than a query, outside its window, or padding. */
    private static OnnxTensor limited(Call call, OnnxTensor scores) {
        long before = call.integer("left_window_size", -1);
        long after = call.flag("is_causal") ? 0 : call.integer("right_window_size", -1);
        int past = call.optionalInput(4).map(keys -> keys.shape().dim(2)).orElse(0);
        Optional<OnnxTensor> lengths =
                call.optionalInput(6).map(given -> given.reshape(scores.shape().axes(0, 1)));
        return call.generate(Kind.REAL, scores.shape(), at -> {
            Optional<Expr> length = lengths.map(all -> all.get(at[0]).held());
            Expr start = length.map(keys -> keys.plus(-scores.shape().dim(2))).orElse(Expr.of(past));
            Expr lag = start.plus(at[2] - at[3]);
            Expr hidden =
                    length.map(keys -> keys.greaterThan(Expr.of(at[3])).not()).orElse(Expr.ZERO);
            hidden = before < 0
                    ? hidden
                    : lag.greaterThan(Expr.of((double) before)).select(Expr.ONE, hidden);
            hidden = after < 0
                    ? hidden
                    : Expr.of((double) -after).greaterThan(lag).select(Expr.ONE, hidden);
            return hidden.select(Masked.HIDDEN, scores.at(at));
        });
    }
}
