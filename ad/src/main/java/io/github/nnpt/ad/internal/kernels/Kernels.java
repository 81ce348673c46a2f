package io.github.nnpt.ad.internal.kernels;

import io.vavr.control.Option;

/**
 * The dense arithmetic of training and of expansions, in two implementations: the Vector API, and plain loops. Each
 * gives the same bits on every run; the two agree to rounding.
 */
public interface Kernels {
    /** Rows of a {@link FloatMatrix} are padded to a multiple of this, which every vector length in use divides. */
    int FLOAT_PADDING = 16;

    /** The vector kernels where the JVM has their module and the processor has the units, and otherwise the plain ones. */
    static Kernels preferred() {
        return KernelChoice.BY_MODULE.getOrElse(plain());
    }

    /** Whether the JVM was started without the module of the vector kernels. */
    static boolean lackVectorModule() {
        return KernelChoice.BY_MODULE.isEmpty();
    }

    static Kernels plain() {
        return PlainKernels.INSTANCE;
    }

    /** The kernels for a job of so many operations. A small job ends sooner than the JIT compiles vector code. */
    static Kernels forWork(double flops) {
        return flops < 2e8 ? plain() : preferred();
    }

    String name();

    /** The kernels of the same kind for blocks of points. */
    BlockKernels blocks();

    /** c = a·b, for any sizes. The rows of c must be arrays other than those of a and b. */
    void multiply(double[][] a, double[][] b, double[][] c);

    /** c = a·b, with the one row of {@code offsets} added to each row. */
    void multiply(FloatMatrix a, FloatMatrix b, FloatMatrix offsets, FloatMatrix c);

    /** The same with aᵀ for a. */
    void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix offsets, FloatMatrix c);

    /** target = sourceᵀ. */
    void transpose(FloatMatrix source, FloatMatrix target);

    /** The built-in activation of this name, if these kernels compute it faster than a table gives it. */
    Option<FloatActivation> activation(String name);

    /** Multiplies each gradient by its slope, and writes the sum of each column into the one row of {@code sums}. */
    void scaleAndSum(FloatMatrix gradients, FloatMatrix slopes, FloatMatrix sums);

    /** One step of AdamW on the data of matrices. The gradients may be longer than the rest. */
    void adamW(AdamStep step, float[] parameters, float[] gradients, float[] means, float[] variances);
}
