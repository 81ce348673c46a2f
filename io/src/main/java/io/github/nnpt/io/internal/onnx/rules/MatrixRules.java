package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.ConstantMatrix;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Dense layers, in each form that exporters give them. */
final class MatrixRules {
    private MatrixRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "MatMul" -> call -> product(call, call.input(0), call.input(1));
            case "Gemm" -> MatrixRules::gemm;
            case "Conv" -> ConvRules::convolve;
            case "ConvTranspose" -> ConvRules::convolveTransposed;
            case "Einsum" -> Einsum::apply;
            default -> null;
        };
    }

    static OnnxTensor gemm(Call call) {
        OnnxTensor a = call.input(0);
        OnnxTensor b = call.input(1);
        Require.that(a.rank() == 2 && b.rank() == 2, "it needs two matrices, but has %s and %s", a.shape(), b.shape());
        OnnxTensor left = call.flag("transA") ? IndexRules.transpose(call, a, 1, 0) : a;
        OnnxTensor product = call.flag("transB") ? timesTransposed(call, left, b) : product(call, left, b);
        double alpha = call.real("alpha", 1);
        double beta = call.real("beta", 1);
        OnnxTensor addend = call.optionalInput(2).orElse(OnnxTensor.scalar(0));
        OnnxTensor sum = call.zip(product, addend, (ab, c) -> ab.times(alpha).plus(c.times(beta)));
        Require.that(
                sum.shape().equals(product.shape()),
                "a bias of the shape %s does not fit a product of the shape %s",
                addend.shape(),
                product.shape());
        return sum;
    }

    /** a·bᵀ for two matrices, the usual layer, without a transposed copy of its weights. */
    static OnnxTensor timesTransposed(Call call, OnnxTensor a, OnnxTensor b) {
        int inner = a.shape().dim(1);
        if (!b.isConstant() || b.shape().dim(1) != inner) {
            return product(call, a, IndexRules.transpose(call, b, 1, 0));
        }
        int rows = b.shape().dim(0);
        return applyToRows(call, a, call.matrix(b, rows, inner, 0, inner, 1));
    }

    /** NumPy's matmul: a vector is a row on the left and a column on the right, and leading axes broadcast. */
    static OnnxTensor product(Call call, OnnxTensor a, OnnxTensor b) {
        Require.that(
                a.rank() > 0
                        && b.rank() > 0
                        && a.shape().dim(a.rank() - 1) == b.shape().dim(Math.max(0, b.rank() - 2)),
                "the shapes %s and %s cannot be multiplied",
                a.shape(),
                b.shape());
        OnnxTensor product = stackedProduct(
                call,
                a.rank() == 1 ? a.reshape(Dims.of(1, a.size())) : a,
                b.rank() == 1 ? b.reshape(Dims.of(b.size(), 1)) : b);
        boolean[] added = new boolean[product.rank()];
        added[added.length - 2] = a.rank() == 1;
        added[added.length - 1] = b.rank() == 1;
        return product.reshape(product.shape().without(added));
    }

    private static OnnxTensor stackedProduct(Call call, OnnxTensor a, OnnxTensor b) {
        int inner = a.shape().dim(a.rank() - 1);
        int columns = b.shape().dim(b.rank() - 1);
        if (b.isConstant() && b.rank() == 2) {
            return applyToRows(call, a, call.matrix(b, columns, inner, 0, 1, columns));
        }
        if (a.isConstant() && a.rank() == 2 && !b.isConstant()) {
            ConstantMatrix weights = call.matrix(a, a.shape().dim(0), inner, 0, inner, 1);
            return swapLastAxes(call, applyToRows(call, swapLastAxes(call, b), weights));
        }
        Dims stack = a.shape().axes(0, a.rank() - 2).broadcast(b.shape().axes(0, b.rank() - 2));
        Dims shape = stack.followedBy(Dims.of(a.shape().dim(a.rank() - 2), columns));
        return call.generate(a.kind(), shape, at -> {
            int[] inA = at.clone();
            int[] inB = at.clone();
            return Expr.sum(call.cells(inner, k -> {
                inA[at.length - 1] = k;
                inB[at.length - 2] = k;
                return a.at(inA).times(b.at(inB));
            }));
        });
    }

    /** Multiplies each vector along the last axis by the weights. */
    private static OnnxTensor applyToRows(Call call, OnnxTensor x, ConstantMatrix weights) {
        call.requireRoomFor((double) x.size() * weights.rows());
        return Lanes.along(call, x, x.rank() - 1).resize(weights.rows(), row -> call.multiply(weights, row));
    }

    private static OnnxTensor swapLastAxes(Call call, OnnxTensor x) {
        int rank = x.rank();
        long[] order = LongStream.range(0, rank).toArray();
        order[rank - 2] = rank - 1L;
        order[rank - 1] = rank - 2L;
        return IndexRules.transpose(call, x, order);
    }
}
