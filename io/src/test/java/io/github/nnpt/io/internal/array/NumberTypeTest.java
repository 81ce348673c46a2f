package io.github.nnpt.io.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTypeTest {
    /** The edges of each format, from IEEE 754 and from ONNX's description of its 8-bit floats. */
    @ParameterizedTest
    @CsvSource({
        "FLOAT16,0x0001,0x1p-24",
        "FLOAT16,0x0400,0x1p-14",
        "FLOAT16,0x7bff,65504",
        "FLOAT16,0x8000,-0.0",
        "FLOAT16,0xfc00,-Infinity",
        "FLOAT16,0x7c01,NaN",
        "BFLOAT16,0x4049,3.140625",
        "FLOAT8_E4M3,0x7e,448",
        "FLOAT8_E4M3,0x01,0x1p-9",
        "FLOAT8_E4M3,0xff,NaN",
        "FLOAT8_E4M3_UNSIGNED_ZERO,0x7f,240",
        "FLOAT8_E4M3_UNSIGNED_ZERO,0x80,NaN",
        "FLOAT8_E5M2,0x7b,57344",
        "FLOAT8_E5M2,0x7c,Infinity",
        "FLOAT8_E5M2_UNSIGNED_ZERO,0x7f,57344",
        "FLOAT8_E5M2_UNSIGNED_ZERO,0x01,0x1p-17",
        "INT8,0xff,-1",
        "UINT8,0xff,255",
        "INT16,0x8000,-32768",
        "UINT16,0x8000,32768",
        "INT32,0xffffffff,-1",
        "UINT32,0xffffffff,4294967295",
        "INT64,-2,-2",
        "UINT64,-1,0x1p64"
    })
    void decodesTheEdges(NumberType type, long bits, double expected) {
        ByteBuffer bytes =
                ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(0, bits);
        assertThat(Double.valueOf(type.decode(bytes.limit(type.bytes()))[0])).isEqualTo(Double.valueOf(expected));
    }
}
