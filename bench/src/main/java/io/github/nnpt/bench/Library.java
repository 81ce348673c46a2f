package io.github.nnpt.bench;

import io.github.nnpt.ad.internal.series.Monomials;
import java.util.function.ToIntFunction;

/** Commons Math and Hipparchus behind one face, so that both run the same code. Derivatives are listed by nnpt's ranks. */
interface Library<T> {
    String COMMONS_MATH = "Commons Math";
    String HIPPARCHUS = "Hipparchus";

    T ofDerivatives(double[] derivatives);

    double[] derivatives(T x);

    T variable(int index, double value);

    double value(T x);

    T plus(T x, double y);

    T plus(T x, T y);

    T times(T x, double y);

    T times(T x, T y);

    T exp(T x);

    T compose(T x, double[] derivatives);

    /** The chain rule on bare arrays in the library's own layout. */
    void compose(double[] x, double[] derivatives, double[] result);

    Layout layout();

    /** Where a library keeps each rank, given where it keeps each list of exponents. */
    record Layout(Monomials monomials, ToIntFunction<int[]> position) {
        double[] scatter(double[] ours) {
            double[] theirs = new double[ours.length];
            monomials.forEach((rank, indices) -> theirs[positionOf(indices)] = ours[rank]);
            return theirs;
        }

        double[] gather(double[] theirs) {
            double[] ours = new double[theirs.length];
            monomials.forEach((rank, indices) -> ours[rank] = theirs[positionOf(indices)]);
            return ours;
        }

        int positionOf(int... indices) {
            int[] exponents = new int[monomials.variables()];
            for (int index : indices) {
                exponents[index]++;
            }
            return position.applyAsInt(exponents);
        }
    }
}
