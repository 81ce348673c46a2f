package io.github.nnpt.io.internal.onnx.program;

/** Tells results that certainly were not rounded: those of shapes and masks, and products of two floats. */
final class Exactness {
    private static final int SIGNIFICAND = 53;

    private Exactness() {}

    /** Whether the double is the true result. A function of one operand ignores the second. */
    static boolean holds(Op op, double a, double b, double result) {
        return switch (op) {
            case ADD -> result - a == b && result - b == a;
            case SUBTRACT -> holds(Op.ADD, a, -b, result);
            case MULTIPLY -> isProduct(result, a, b);
            case DIVIDE -> isProduct(a, result, b);
            case SQRT -> isProduct(a, result, result);
            default -> false;
        };
    }

    private static boolean isProduct(double product, double a, double b) {
        if (a == 0 || b == 0) {
            return product == 0;
        }
        boolean fits = bits(a) == 1 || bits(b) == 1 || bits(a) + bits(b) <= SIGNIFICAND;
        return fits && product == a * b && Math.abs(product) > Double.MIN_NORMAL;
    }

    /** From the leading one to the last; too many for a subnormal number. */
    private static int bits(double x) {
        return SIGNIFICAND - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x) | (1L << (SIGNIFICAND - 1)));
    }
}
