package io.github.nnpt.io.internal.onnx.tensor;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.NumberType;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Decodes stored tensors and attributes. Nothing is allocated on the word of a shape alone. */
public final class TensorReader {
    private final Path model;
    private final Cost.Meter budget;

    public TensorReader(Path model, Cost.Meter budget) {
        this.model = model;
        this.budget = budget;
    }

    public static Kind kind(long dataType) {
        return dataType == DataType.BOOL_VALUE ? Kind.BOOLEAN : type(dataType).isFloat() ? Kind.REAL : Kind.INTEGER;
    }

    public static NumberType type(long dataType) {
        NumberType type = numberType(dataType);
        if (type == null) {
            DataType known = dataType == (int) dataType ? DataType.forNumber((int) dataType) : null;
            throw Require.refusal("the element type %s is not supported", known == null ? dataType : known);
        }
        return type;
    }

    public static boolean isSupported(int dataType) {
        return numberType(dataType) != null;
    }

    private static @Nullable NumberType numberType(long dataType) {
        return switch (dataType == (int) dataType ? (int) dataType : DataType.UNDEFINED_VALUE) {
            case DataType.DOUBLE_VALUE -> NumberType.FLOAT64;
            case DataType.FLOAT_VALUE -> NumberType.FLOAT32;
            case DataType.FLOAT16_VALUE -> NumberType.FLOAT16;
            case DataType.BFLOAT16_VALUE -> NumberType.BFLOAT16;
            case DataType.FLOAT8E4M3FN_VALUE -> NumberType.FLOAT8_E4M3;
            case DataType.FLOAT8E4M3FNUZ_VALUE -> NumberType.FLOAT8_E4M3_UNSIGNED_ZERO;
            case DataType.FLOAT8E5M2_VALUE -> NumberType.FLOAT8_E5M2;
            case DataType.FLOAT8E5M2FNUZ_VALUE -> NumberType.FLOAT8_E5M2_UNSIGNED_ZERO;
            case DataType.INT64_VALUE -> NumberType.INT64;
            case DataType.INT32_VALUE -> NumberType.INT32;
            case DataType.INT16_VALUE -> NumberType.INT16;
            case DataType.INT8_VALUE -> NumberType.INT8;
            case DataType.UINT64_VALUE -> NumberType.UINT64;
            case DataType.UINT32_VALUE -> NumberType.UINT32;
            case DataType.UINT16_VALUE -> NumberType.UINT16;
            case DataType.UINT8_VALUE, DataType.BOOL_VALUE -> NumberType.UINT8;
            default -> null;
        };
    }

    /** The earliest exporters leave out an attribute's type, so the field that is set decides as well. */
    public OnnxTensor read(AttributeProto attribute) {
        budget.spendDoubles(attribute.getFloatsCount() + 2.0 * attribute.getIntsCount());
        AttributeType type = attribute.getType();
        if (attribute.hasT()) {
            return read(attribute.getT());
        }
        if (type == AttributeType.FLOATS || attribute.getFloatsCount() > 0) {
            return OnnxTensor.floats(doubles(attribute.getFloatsCount(), attribute::getFloats));
        }
        if (type == AttributeType.INTS || attribute.getIntsCount() > 0) {
            return OnnxTensor.integers(longs(attribute.getIntsList()));
        }
        if (type == AttributeType.FLOAT || attribute.hasF()) {
            return OnnxTensor.floats(attribute.getF()).reshape(Dims.SCALAR);
        }
        Require.that(
                type == AttributeType.INT || attribute.hasI(),
                "its attribute %s holds no numbers",
                Words.quote(attribute.getName()));
        return OnnxTensor.integers(attribute.getI()).reshape(Dims.SCALAR);
    }

    public OnnxTensor read(TensorProto proto) {
        return Places.within("tensor " + Words.quote(proto.getName()), () -> {
            Kind kind = kind(proto.getDataType());
            Dims shape = Dims.of(longs(proto.getDimsList()));
            NumberType type = type(proto.getDataType());
            return OnnxTensor.constant(kind, shape, numbers(proto, type, shape)).typed(type);
        });
    }

    private double[] numbers(TensorProto proto, NumberType type, Dims shape) {
        long bytes = (long) shape.size() * type.bytes();
        boolean external = proto.getDataLocation() == TensorProto.DataLocation.EXTERNAL;
        if (external || !proto.getRawData().isEmpty()) {
            ByteBuffer data = external
                    ? ExternalData.read(model, proto, bytes, budget)
                    : proto.getRawData().asReadOnlyByteBuffer();
            Require.that(
                    data.remaining() == bytes,
                    "its shape %s needs %,d bytes, but it holds %,d",
                    shape,
                    bytes,
                    data.remaining());
            budget.spendDoubles(shape.size());
            return type.decode(data);
        }
        return switch (type) {
            case FLOAT64 -> listed(shape, proto.getDoubleDataCount(), proto::getDoubleData);
            case FLOAT32 -> listed(shape, proto.getFloatDataCount(), proto::getFloatData);
            case INT64 -> listed(shape, proto.getInt64DataCount(), k -> type.decode(proto.getInt64Data(k)));
            case UINT64, UINT32 -> listed(shape, proto.getUint64DataCount(), k -> type.decode(proto.getUint64Data(k)));
            default -> listed(shape, proto.getInt32DataCount(), k -> type.decode(proto.getInt32Data(k)));
        };
    }

    private double[] listed(Dims shape, int count, IntToDoubleFunction number) {
        Require.that(
                count == shape.size(), "its shape %s needs %,d numbers, but it holds %,d", shape, shape.size(), count);
        budget.spendDoubles(count);
        return doubles(count, number);
    }

    private static double[] doubles(int count, IntToDoubleFunction number) {
        double[] numbers = new double[count];
        Arrays.setAll(numbers, number);
        return numbers;
    }

    private static long[] longs(List<Long> values) {
        return values.stream().mapToLong(Long::longValue).toArray();
    }
}
