package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.NumberType;
import io.github.nnpt.io.internal.json.JsonInput;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** An entry of a safetensors header. Its offsets count from the end of the header. */
record StoredTensor(String name, String dtype, Seq<Integer> shape, long begin, long end) {
    private static final int MAX_RANK = 16;

    /** Reads the entry under the cursor. */
    static StoredTensor read(String name, JsonInput json) throws IOException {
        String dtype = null;
        Seq<Integer> shape = null;
        double[] offsets = {};
        json.object();
        while (json.nextKey()) {
            switch (json.key()) {
                case "dtype" -> dtype = json.string();
                case "shape" -> shape = json.listOf(MAX_RANK, json::natural);
                case "data_offsets" -> offsets = json.numbers(2);
                default -> json.skip();
            }
        }
        if (dtype == null || shape == null || offsets.length != 2) {
            throw json.refusal("a tensor needs a dtype, a shape and two data_offsets");
        }
        if (Arrays.stream(offsets).anyMatch(offset -> offset < 0 || offset != Math.rint(offset))) {
            throw json.refusal("its data_offsets must be whole numbers from 0");
        }
        return new StoredTensor(name, dtype, shape, (long) offsets[0], (long) offsets[1]);
    }

    /** The numbers, row by row, from offsets that lie within the data. */
    double[] decode(ByteBuffer data, Cost.Meter budget) {
        NumberType type = type();
        double count = shape.foldLeft(1.0, (product, size) -> product * size);
        Require.that(
                count * type.bytes() == (double) (end - begin),
                "its shape %s needs %,.0f bytes, but it holds %,d",
                shape.mkString("[", ", ", "]"),
                count * type.bytes(),
                end - begin);
        budget.spendDoubles(count);
        return type.decode(data.slice((int) begin, (int) (end - begin)));
    }

    private NumberType type() {
        return switch (dtype) {
            case "F64" -> NumberType.FLOAT64;
            case "F32" -> NumberType.FLOAT32;
            case "F16" -> NumberType.FLOAT16;
            case "BF16" -> NumberType.BFLOAT16;
            case "F8_E4M3" -> NumberType.FLOAT8_E4M3;
            case "F8_E5M2" -> NumberType.FLOAT8_E5M2;
            case "F8_E4M3FNUZ" -> NumberType.FLOAT8_E4M3_UNSIGNED_ZERO;
            case "F8_E5M2FNUZ" -> NumberType.FLOAT8_E5M2_UNSIGNED_ZERO;
            default -> throw Require.refusal("its dtype %s is not a float type that nnpt reads", Words.quote(dtype));
        };
    }
}
