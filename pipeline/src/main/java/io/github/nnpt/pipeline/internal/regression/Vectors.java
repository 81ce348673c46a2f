package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.ad.internal.kernels.Kernels;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The inner loops of the estimators. */
public final class Vectors {
    private Vectors() {}

    /** Plain loops do well on rows as long as ours, so the vector kernels need ten times the usual work to catch up. */
    static Kernels kernelsFor(double flops) {
        return Kernels.forWork(flops / 10);
    }

    /** Over the length of the first. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** With four sums, so that an addition need not wait for the one before it. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = from;
        for (; i + 4 <= to; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds factor × the addend, as far as both go. */
    public static void addTo(double[] sum, double factor, double[] addend) {
        int length = Math.min(sum.length, addend.length);
        for (int i = 0; i < length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        addTo(sum, factor, b);
        return sum;
    }

    public static double[] times(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    public static double[] tabulate(int length, IntToDoubleFunction entries) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entries);
        return vector;
    }

    public static double square(double x) {
        return x * x;
    }
}
