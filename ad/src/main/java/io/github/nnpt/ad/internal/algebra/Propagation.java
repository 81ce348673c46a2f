package io.github.nnpt.ad.internal.algebra;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.series.Covariances;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.LinearAlgebra;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Recurrences;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Carries covariances through an operation, to first order. In every operation here, a small change of an operand
 * changes an output by a series times that change, with a substitution made in it.
 */
final class Propagation {
    /**
     * One way in which an output depends on an output of an operand.
     *
     * @param images what the substitution makes of each of the operand's monomials, as series of the result's size
     * @param factor the series that multiplies them
     */
    // Never compared.
    @SuppressWarnings("ArrayRecordComponent")
    record Influence(Polynomial operand, int output, Supplier<double[][]> images, double[] factor) {
        /** Equal operands are one measurement, as in a square. All others count as independent. */
        Source source() {
            return new Source(operand.output(output));
        }
    }

    private record Source(Polynomial measured) {}

    private Propagation() {}

    /**
     * The result with its errors, or without any if an operand has errors but no covariance. A polynomial cannot hold
     * a covariance between outputs, so where an operation makes one, only the standard errors are kept.
     */
    static Polynomial onto(Polynomial result, Seq<Polynomial> operands, IntFunction<Seq<Influence>> influences) {
        Seq<Polynomial> uncertain = operands.filter(Polynomial::hasStandardErrors);
        if (uncertain.isEmpty() || !uncertain.forAll(Polynomial::hasCovariance)) {
            return result;
        }
        Monomials layout = Algebra.layout(result);
        requireAffordable(result, uncertain);
        JetSpace space = JetSpace.of(layout.variables(), layout.order());
        Set<Source> met = new HashSet<>();
        boolean independent = true;
        Seq<double[][]> matrices = Vector.empty();
        for (int n = 0; n < result.outputs(); n++) {
            double[][] total = new double[layout.size()][layout.size()];
            Seq<Influence> felt = influences
                    .apply(n)
                    .filter(way -> way.operand.hasCovariance()
                            && Arrays.stream(way.factor).anyMatch(c -> c != 0));
            for (Seq<Influence> ways : felt.groupBy(Influence::source).values()) {
                Source source = ways.head().source();
                independent &= met.add(source);
                addSandwich(
                        total,
                        jacobian(space, ways),
                        source.measured.covariance(0).get());
            }
            if (!mend(total)) {
                return result;
            }
            matrices = matrices.append(total);
        }
        return independent ? result.withCovariances(matrices) : withDiagonals(result, matrices);
    }

    private static void requireAffordable(Polynomial result, Seq<Polynomial> uncertain) {
        double terms = uncertain
                .append(result)
                .foldLeft(0, (most, p) -> Math.max(most, Algebra.layout(p).size()));
        double sources = uncertain.map(Polynomial::outputs).sum().doubleValue();
        Cost.of(4 * sources * result.outputs() * Math.pow(terms, 3), (8 + 2.0 * result.outputs()) * terms * terms)
                .require("carrying the covariance through");
    }

    /** How each derivative of the result, by column, changes with each derivative of the source, by row. */
    private static double[][] jacobian(JetSpace space, Seq<Influence> ways) {
        Monomials source = Algebra.layout(ways.head().operand);
        Factorials factorials = Factorials.of(source);
        double[][] rows = new double[source.size()][space.monomials().size()];
        for (Influence way : ways) {
            double[][] images = way.images.get();
            double[] factor = Arrays.copyOf(way.factor, space.monomials().size());
            Arrays.setAll(
                    rows, rank -> LinearAlgebra.sum(rows[rank], 1, Recurrences.product(space, factor, images[rank])));
        }
        for (int rank = 0; rank < rows.length; rank++) {
            for (int column = 0; column < rows[rank].length; column++) {
                rows[rank][column] =
                        factorials.coefficient(rank, space.factorials().derivative(column, rows[rank][column]));
            }
        }
        return rows;
    }

    /** total += Jᵀ·C·J. */
    private static void addSandwich(double[][] total, double[][] jacobian, double[][] covariance) {
        Kernels kernels = Kernels.forWork(2.0 * total.length * covariance.length * covariance.length);
        double[][] half = new double[covariance.length][total.length];
        kernels.multiply(covariance, jacobian, half);
        double[][] whole = new double[total.length][total.length];
        kernels.multiply(Matrices.transposed(jacobian), half, whole);
        Arrays.setAll(total, row -> LinearAlgebra.sum(total[row], 1, whole[row]));
    }

    /** Undoes what rounding did to symmetry and to correlations near ±1. False if a variance is out of range. */
    private static boolean mend(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = Math.max(matrix[i][i], 0);
            if (matrix[i][i] != 0 && !Covariances.isRepresentable(matrix[i][i])) {
                return false;
            }
            for (int j = 0; j < i; j++) {
                double bound = Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j]);
                matrix[i][j] = Math.max(-bound, Math.min(matrix[i][j], bound));
                matrix[j][i] = matrix[i][j];
            }
        }
        return true;
    }

    private static Polynomial withDiagonals(Polynomial result, Seq<double[][]> matrices) {
        double[][] errors = new double[matrices.size()][matrices.head().length];
        matrices.forEachWithIndex((matrix, n) -> Arrays.setAll(errors[n], rank -> Math.sqrt(matrix[rank][rank])));
        return result.withStandardErrors(Polynomial.ofDerivatives(result.center(), result.order(), errors));
    }

    /** The images of an operand's monomials where nothing is substituted. */
    static double[][] unchanged(Polynomial operand, Polynomial result) {
        double[][] images = new double[Algebra.layout(operand).size()]
                [Algebra.layout(result).size()];
        for (int rank = 0; rank < Math.min(images.length, images[0].length); rank++) {
            images[rank][rank] = 1;
        }
        return images;
    }
}
