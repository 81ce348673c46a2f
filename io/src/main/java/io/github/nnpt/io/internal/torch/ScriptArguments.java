package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;

/**
 * The arguments of one operation. Besides tensors, a script's values are booleans, longs, doubles, texts and arrays.
 *
 * @param keywords loses each entry that the operation asks for
 */
record ScriptArguments(List<Object> positional, Map<String, Object> keywords) {
    static double numberOf(Object value) {
        if (value instanceof ScriptTensor tensor && tensor.value().size() == 1) {
            return tensor.value().numbers("condition or size")[0];
        }
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw Require.refusal("it needs a number where it has none");
    }

    static List<Object> listOf(Object value) {
        if (value instanceof Object[] list) {
            return List.of(list);
        }
        throw Require.refusal("it needs a list where it has none");
    }

    /** As real numbers, since PyTorch divides even integers without truncating. */
    static OnnxTensor tensorOf(Object value) {
        return value instanceof ScriptTensor tensor ? tensor.value().as(Kind.REAL) : OnnxTensor.scalar(numberOf(value));
    }

    Object get(int index) {
        return index < positional.size() ? positional.get(index) : PyObject.NONE;
    }

    boolean has(int index) {
        return !get(index).equals(PyObject.NONE);
    }

    double number(int index, double otherwise) {
        return has(index) ? numberOf(get(index)) : otherwise;
    }

    long whole(int index, long otherwise) {
        return (long) number(index, (double) otherwise);
    }

    Object keyword(String name, Object otherwise) {
        return Option.of(keywords.remove(name)).getOrElse(otherwise);
    }

    ScriptTensor first() {
        if (get(0) instanceof ScriptTensor tensor) {
            return tensor;
        }
        throw Require.refusal("its first argument is not a tensor");
    }

    /** The size of the first argument along an axis. */
    int size(long axis) {
        Dims shape = tensor(0).shape();
        return shape.dim(shape.axis(axis));
    }

    OnnxTensor tensor(int index) {
        return tensorOf(get(index));
    }

    OnnxTensor tensor(int index, double otherwise) {
        return has(index) ? tensor(index) : OnnxTensor.scalar(otherwise);
    }

    long[] longs(int index) {
        List<Object> given = get(index) instanceof Object[] list ? List.of(list) : List.of(get(index));
        return given.stream()
                .mapToLong(n -> n instanceof Long whole ? whole : (long) numberOf(n))
                .toArray();
    }
}
