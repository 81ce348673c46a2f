package io.github.nnpt.pipeline.internal.marquardt;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Thinning;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The weighted equations of some rows, linear in a step from given weights. Its buffers serve one step after another. */
final class Linearization {
    /** With fewer, training ends before the JIT has compiled vector code. */
    private static final int FEW_WEIGHTS = 50;

    private final SmallNetwork network;
    private final Evidence evidence;
    private final int[] rows;
    private final Kernels kernels;

    /** The root mean square of the values' weights, by which all are divided so that ridges mean the same in any units. */
    final double unit;

    private final double[][] jacobian;
    private double[] residuals = {};
    private double[][] gram = {};

    /** Takes rows at even strides, so that they cover all distances. */
    Linearization(SmallNetwork network, Evidence evidence, int equations) {
        this.network = network;
        this.evidence = evidence;
        this.kernels = network.size() < FEW_WEIGHTS ? Kernels.plain() : Kernels.preferred();
        this.rows = Thinning.positions(evidence.rows(), Math.max(1, equations / (1 + evidence.slopes())));
        this.unit = Statistics.rootMeanSquare(Vectors.tabulate(evidence.rows(), evidence::weight));
        this.jacobian = new double[rows.length * (1 + evidence.slopes())][network.size()];
    }

    int equations() {
        return jacobian.length;
    }

    private double weight(int equation) {
        int kind = equation % (1 + evidence.slopes());
        return (kind == 0 ? evidence.weight(rows[equation / (1 + evidence.slopes())]) : evidence.slopeWeight(kind - 1))
                / unit;
    }

    /** Target − network. */
    double[] residuals(double[] weights) {
        double[] all = new double[equations()];
        int equation = 0;
        for (int row : rows) {
            all[equation] = weight(equation) * (evidence.target(row) - network.value(weights, evidence.point(row)));
            equation++;
            if (evidence.slopes() > 0) {
                network.goBack();
            }
            for (int k = 0; k < evidence.slopes(); k++, equation++) {
                all[equation] = weight(equation) * (evidence.slope(row, k) - network.slope(k));
            }
        }
        return all;
    }

    void moveTo(double[] weights, double[] residualsThere) {
        int equation = 0;
        for (int row : rows) {
            network.value(weights, evidence.point(row));
            network.goBack();
            network.gradient(jacobian[equation++]);
            for (int k = 0; k < evidence.slopes(); k++) {
                network.slopeGradient(k, jacobian[equation++]);
            }
        }
        NormalEquations sums = new NormalEquations(network.size(), kernels);
        for (int i = 0; i < equations(); i++) {
            sums.add(jacobian[i], 0, weight(i));
        }
        gram = sums.triangle();
        residuals = residualsThere;
    }

    double[] residuals() {
        return residuals;
    }

    /** J times a step. */
    double[] push(double[] step) {
        return Vectors.tabulate(equations(), i -> weight(i) * Vectors.dot(jacobian[i], step));
    }

    /** Jᵀ times a number for each equation. */
    double[] pull(double[] numbers) {
        double[] sum = new double[network.size()];
        for (int i = 0; i < numbers.length; i++) {
            Vectors.addTo(sum, weight(i) * numbers[i], jacobian[i]);
        }
        return sum;
    }

    /** The factor of JᵀJ plus a diagonal. */
    Cholesky factor(IntToDoubleFunction diagonal) {
        double[][] triangle = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
        for (int j = 0; j < triangle.length; j++) {
            triangle[j][j] += diagonal.applyAsDouble(j);
        }
        return new Cholesky(triangle, j -> diagonal.applyAsDouble(j) / 100, kernels);
    }
}
