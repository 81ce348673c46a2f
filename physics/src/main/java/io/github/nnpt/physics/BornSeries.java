package io.github.nnpt.physics;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.PolynomialBuilder;
import io.github.nnpt.pipeline.BlackBox;
import io.github.nnpt.pipeline.Seed;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The Born series as a Taylor series of a0 about U = 0, and the paper's two figures of merit for a learned one. */
public final class BornSeries {
    private BornSeries() {}

    /** The exact Born tensors of step potentials, to any order. */
    public static Polynomial exact(int steps, int order) {
        return Potential.constant(steps, 0).expandScatteringLength(order);
    }

    /**
     * The scattering length about U = 0 as a function to {@linkplain io.github.nnpt.pipeline.Probing probe}. No step gets
     * higher or deeper than 1, which stays clear of the first bound state.
     */
    public static BlackBox blackBox(int steps, Seed seed) {
        return BlackBox.of(
                        heights -> Potential.of(heights).scatteringLength(),
                        Potential.constant(steps, 0).heights(),
                        1,
                        seed)
                .withNames(Potential.stepNames(steps), Potential.SCATTERING_LENGTH_NAME.head());
    }

    /**
     * The paper's kernels (Eq. 3), k²/H³ and −k₁k₂(k₁ + k₂ − |k₁ − k₂|)/H⁵. They sample each step at its right end, so they
     * differ from {@link #exact} by a relative O(1/H).
     */
    public static Polynomial paperKernels(int steps) {
        PolynomialBuilder kernels = Polynomial.builder(new double[steps], 2, 1);
        for (int i = 0; i < steps; i++) {
            kernels.derivative(0, new int[] {i}, firstKernel(i) / Math.pow(steps, 3));
            for (int j = i; j < steps; j++) {
                kernels.derivative(0, new int[] {i, j}, -secondKernel(i, j) / Math.pow(steps, 5));
            }
        }
        return kernels.build().withNames(Potential.stepNames(steps), Potential.SCATTERING_LENGTH_NAME);
    }

    /** α: the least-squares factor of the gradient on k². */
    public static double alpha(Polynomial series) {
        return factor(
                IntStream.range(0, series.inputs()).mapToObj(i -> new int[] {i}).toArray(int[][]::new),
                series,
                k -> firstKernel(k[0]));
    }

    /** β: the least-squares factor of the whole Hessian on k₁k₂(k₁ + k₂ − |k₁ − k₂|). */
    public static double beta(Polynomial series) {
        int steps = series.inputs();
        int[][] pairs = IntStream.range(0, steps * steps)
                .mapToObj(p -> new int[] {p / steps, p % steps})
                .toArray(int[][]::new);
        return factor(pairs, series, k -> secondKernel(k[0], k[1]));
    }

    private static double factor(int[][] terms, Polynomial series, ToDoubleFunction<int[]> kernel) {
        double overlap = 0;
        double square = 0;
        for (int[] indices : terms) {
            double shape = kernel.applyAsDouble(indices);
            overlap += shape * series.derivative(indices);
            square += shape * shape;
        }
        return overlap / square;
    }

    /** The paper counts steps from 1. */
    private static double firstKernel(int i) {
        return (i + 1.0) * (i + 1);
    }

    private static double secondKernel(int i, int j) {
        return (i + 1.0) * (j + 1) * (i + j + 2 - Math.abs(i - j));
    }
}
