package io.github.nnpt.ad.internal.series;

/** The one primitive behind products, quotients and functions of jets. */
public sealed interface Convolution permits Convolution.Univariate, Convolution.Tabulated, BlockConvolution {
    /** The most entries of a table of all products. */
    double SMALL_TABLE = 1 << 20;

    /**
     * Adds the degrees {@code from} to {@code to} of (a − a₀)(b − b₀) to the sum. Degree d of that product needs only
     * lower degrees of the factors, so for a single degree the sum may be one of them: that makes it a recurrence.
     */
    void add(double[] a, double[] b, double[] sum, int from, int to);

    static Convolution of(Monomials monomials) {
        if (monomials.variables() == 1) {
            return new Univariate();
        }
        double entries = Monomials.productTerms(monomials.variables(), monomials.order()) / 2;
        return entries <= SMALL_TABLE ? new Tabulated(monomials) : new BlockConvolution(monomials);
    }

    /** With one variable the rank is the degree. */
    final class Univariate implements Convolution {
        @Override
        public void add(double[] a, double[] b, double[] sum, int from, int to) {
            int degree = Math.max(from, 2);
            while (degree <= to) {
                if (degree % 2 == 0 && degree < to) {
                    addEvenAndOdd(a, b, sum, degree);
                    degree += 2;
                } else {
                    sum[degree] += term(a, b, degree);
                    degree++;
                }
            }
        }

        /** From the middle outwards, so that the latest results of a recurrence are needed last. */
        private static double term(double[] a, double[] b, int degree) {
            double total = degree % 2 == 0 ? a[degree / 2] * b[degree / 2] : 0;
            for (int low = (degree - 1) / 2, high = degree - low; low > 0; low--, high++) {
                total += a[low] * b[high] + b[low] * a[high];
            }
            return total;
        }

        /** The same sums for two degrees, which share their loads. */
        private static void addEvenAndOdd(double[] a, double[] b, double[] sum, int degree) {
            int half = degree / 2;
            double aHigh = a[half + 1];
            double bHigh = b[half + 1];
            double even = a[half] * b[half];
            double odd = a[half] * bHigh + b[half] * aHigh;
            for (int low = half - 1, high = half + 2; low > 0; low--, high++) {
                even += a[low] * bHigh + b[low] * aHigh;
                aHigh = a[high];
                bHigh = b[high];
                odd += a[low] * bHigh + b[low] * aHigh;
            }
            sum[degree] += even;
            sum[degree + 1] += odd;
        }
    }

    /** Looks up the rank of each product of two monomials. Each pair is visited once, for both of its terms. */
    final class Tabulated implements Convolution {
        private final Monomials monomials;

        /** {@code products[i][j]} is the rank of monomial i times monomial j, for 0 < i ≤ j. */
        private final int[][] products;

        Tabulated(Monomials monomials) {
            int order = monomials.order();
            int[][] rows = new int[monomials.start(order / 2 + 1)][];
            for (int degree = 1; 2 * degree <= order; degree++) {
                for (int i = monomials.start(degree); i < monomials.start(degree + 1); i++) {
                    rows[i] = new int[monomials.start(order - degree + 1)];
                }
            }
            Divisors divisors = new Divisors(monomials);
            monomials.forEach((rank, indices) -> {
                int last = divisors.list(indices) - 1;
                int[] ranks = divisors.ranks();
                for (int k = 1; 2 * k <= last; k++) {
                    rows[Math.min(ranks[k], ranks[last - k])][Math.max(ranks[k], ranks[last - k])] = rank;
                }
            });
            this.monomials = monomials;
            this.products = rows;
        }

        @Override
        public void add(double[] a, double[] b, double[] sum, int from, int to) {
            for (int degree = 1; 2 * degree <= to; degree++) {
                int first = monomials.start(Math.max(from - degree, degree));
                int end = monomials.start(to - degree + 1);
                for (int i = monomials.start(degree); i < monomials.start(degree + 1); i++) {
                    int[] row = products[i];
                    double ai = a[i];
                    double bi = b[i];
                    if (first <= i) {
                        sum[row[i]] += ai * bi;
                    }
                    for (int j = Math.max(first, i + 1); j < end; j++) {
                        sum[row[j]] += ai * b[j] + bi * a[j];
                    }
                }
            }
        }
    }
}
