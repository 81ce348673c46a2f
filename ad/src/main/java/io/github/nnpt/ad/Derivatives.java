package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The derivatives of a lambda, each in one call that runs it once. A lambda that mixes its arguments with the variables of
 * an enclosing call is refused, so nested calls cannot confuse their perturbations.
 */
public final class Derivatives {
    private Derivatives() {}

    /** f′(x). */
    public static double derivative(UnaryOperator<Dual> function, double x) {
        Dual variable = Dual.variable(x);
        Dual result = function.apply(variable);
        variable.sharedScope(result);
        return result.derivative();
    }

    public static double[] gradient(Function<Seq<Jet>, Jet> function, double... point) {
        return gradientOf(jet(function, point, 1));
    }

    /** The matrix of ∂fₙ/∂xₖ, with a row for each output. */
    public static double[][] jacobian(Function<Seq<Jet>, ? extends Seq<Jet>> function, double... point) {
        Variables variables = Jet.variables(1, point);
        return function.apply(variables.toSeq())
                .map(output -> gradientOf(variables.own(output)))
                .toJavaArray(double[][]::new);
    }

    public static double[][] hessian(Function<Seq<Jet>, Jet> function, double... point) {
        double[] derivatives = jet(function, point, 2).derivatives();
        double[][] hessian = new double[point.length][point.length];
        int rank = 1 + point.length;
        for (int j = 0; j < point.length; j++) {
            for (int i = 0; i <= j; i++) {
                hessian[i][j] = derivatives[rank];
                hessian[j][i] = derivatives[rank++];
            }
        }
        return hessian;
    }

    /** The Taylor polynomial around the point. */
    public static Polynomial taylor(Function<Seq<Jet>, Jet> function, double[] point, int order) {
        return Jets.polynomial(point, Array.of(jet(function, point, order)));
    }

    /**
     * The jet of t ↦ f(point + t·direction) at t = 0. Its one variable makes an operation cost order² multiplications,
     * however many coordinates the point has.
     */
    public static Jet along(Function<Seq<Jet>, Jet> function, double[] point, double[] direction, int order) {
        requireDirection(point, direction);
        Variables variable = Jet.variables(order, 0);
        Jet t = variable.get(0);
        Seq<Jet> line = Array.tabulate(
                point.length,
                k -> direction[k] == 0
                        ? t.constant(point[k])
                        : t.times(direction[k]).withValue(point[k]));
        return variable.own(function.apply(line));
    }

    static void requireDirection(double[] point, double[] direction) {
        Require.that(
                direction.length == point.length,
                "the direction has %d coordinates, but the point has %d",
                direction.length,
                point.length);
        for (int k = 0; k < direction.length; k++) {
            Require.that(Double.isFinite(direction[k]), "coordinate %d of the direction is %s", k, direction[k]);
        }
    }

    private static Jet jet(Function<Seq<Jet>, Jet> function, double[] point, int order) {
        Variables variables = Jet.variables(order, point);
        return variables.own(function.apply(variables.toSeq()));
    }

    private static double[] gradientOf(Jet jet) {
        return Arrays.copyOfRange(jet.coefficients(), 1, 1 + jet.variableCount());
    }
}
