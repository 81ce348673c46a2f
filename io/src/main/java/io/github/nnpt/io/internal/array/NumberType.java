package io.github.nnpt.io.internal.array;

import java.nio.ByteBuffer;

/** The little-endian encodings of tensors. All decode to doubles exactly, but for integers beyond 2⁵³. */
public enum NumberType {
    FLOAT64(8),
    FLOAT32(4),
    FLOAT16(2),
    BFLOAT16(2),
    FLOAT8_E4M3(1),
    FLOAT8_E4M3_UNSIGNED_ZERO(1),
    FLOAT8_E5M2(1),
    FLOAT8_E5M2_UNSIGNED_ZERO(1),
    INT64(8),
    INT32(4),
    INT16(2),
    INT8(1),
    UINT64(8),
    UINT32(4),
    UINT16(2),
    UINT8(1);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public boolean isFloat() {
        return compareTo(INT64) < 0;
    }

    /** All the numbers that remain in the buffer, which is left as it was. */
    public double[] decode(ByteBuffer data) {
        double[] numbers = new double[data.remaining() / bytes];
        for (int k = 0, at = data.position(); k < numbers.length; k++, at += bytes) {
            numbers[k] = decodeAt(data, at);
        }
        return numbers;
    }

    /** The number that starts at this index of the buffer. */
    public double decodeAt(ByteBuffer data, int at) {
        long bits = 0;
        for (int b = bytes - 1; b >= 0; b--) {
            bits = (bits << 8) | (data.get(at + b) & 0xFF);
        }
        return decode(bits);
    }

    /** The number in the low bits. */
    public double decode(long bits) {
        int low = (int) bits;
        return switch (this) {
            case FLOAT64 -> Double.longBitsToDouble(bits);
            case FLOAT32 -> Float.intBitsToFloat(low);
            case FLOAT16 -> half(low);
            case BFLOAT16 -> Float.intBitsToFloat(low << 16);
            case FLOAT8_E4M3 -> (low & 0x7F) == 0x7F ? Double.NaN : finite(low, 4, 3, 7);
            case FLOAT8_E4M3_UNSIGNED_ZERO -> (low & 0xFF) == 0x80 ? Double.NaN : finite(low, 4, 3, 8);
            case FLOAT8_E5M2 -> half(low << 8);
            case FLOAT8_E5M2_UNSIGNED_ZERO -> (low & 0xFF) == 0x80 ? Double.NaN : finite(low, 5, 2, 16);
            case INT64 -> (double) bits;
            case INT32 -> low;
            case INT16 -> (short) low;
            case INT8 -> (byte) low;
            case UINT64 -> bits < 0 ? (double) bits + 0x1p64 : (double) bits;
            case UINT32 -> (double) Integer.toUnsignedLong(low);
            case UINT16 -> low & 0xFFFF;
            case UINT8 -> low & 0xFF;
        };
    }

    private static double half(int bits) {
        double number = finite(bits, 5, 10, 15);
        if ((bits & 0x7C00) != 0x7C00) {
            return number;
        }
        return (bits & 0x3FF) == 0 ? Math.copySign(Double.POSITIVE_INFINITY, number) : Double.NaN;
    }

    private static double finite(int bits, int exponentBits, int fractionBits, int bias) {
        int fraction = bits & ((1 << fractionBits) - 1);
        int exponent = (bits >> fractionBits) & ((1 << exponentBits) - 1);
        double significand = exponent == 0 ? fraction : fraction + (1 << fractionBits);
        double size = Math.scalb(significand, Math.max(exponent, 1) - bias - fractionBits);
        return ((bits >> (exponentBits + fractionBits)) & 1) == 0 ? size : -size;
    }
}
