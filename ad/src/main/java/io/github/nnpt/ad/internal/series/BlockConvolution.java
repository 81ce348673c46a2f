package io.github.nnpt.ad.internal.series;

/**
 * The convolution for sizes whose full table would outgrow the cache or the coefficients.
 *
 * <p>A block is the monomials of one degree in the first few variables. It lies in one piece, and falls by the power of its
 * last variable into blocks of one variable fewer. So a product of two blocks splits into products of smaller blocks, which
 * differ only in where they lie, until one small table for each pair of degrees serves them all.
 */
final class BlockConvolution implements Convolution {
    /** The most entries of one table. A rank within a degree is below that, so it fits a char. */
    private static final int TABLE = 1 << 14;

    private final Monomials monomials;

    /** For degrees p ≤ q, {@code tables[p][q][i][j]} is the rank of monomial i times monomial j, each within its degree. */
    private final char[][][][] tables;

    /** How many variables each table covers; 0 where there is none. */
    private final int[][] covered;

    BlockConvolution(Monomials monomials) {
        this(monomials, TABLE);
    }

    BlockConvolution(Monomials monomials, int mostEntries) {
        int order = monomials.order();
        this.monomials = monomials;
        this.tables = new char[order / 2 + 1][order + 1][][];
        this.covered = new int[order / 2 + 1][order + 1];
        for (int p = 1; 2 * p <= order; p++) {
            for (int q = p; p + q <= order; q++) {
                for (int n = 3; n <= monomials.variables() && (long) count(p, n) * count(q, n) <= mostEntries; n++) {
                    covered[p][q] = n;
                }
                if (covered[p][q] > 0) {
                    tables[p][q] = tabulate(p, q, covered[p][q]);
                }
            }
        }
    }

    /** Takes the highest variable v out of whichever factor has it, and looks the rest up at the degree below. */
    private char[][] tabulate(int p, int q, int variables) {
        char[][] table = new char[count(p, variables)][count(q, variables)];
        for (int v = 0; v < variables; v++) {
            for (int i = 0; i < count(p, v + 1); i++) {
                for (int j = i < count(p, v) ? count(q, v) : 0; j < count(q, v + 1); j++) {
                    int rest =
                            j < count(q, v) ? rank(p - 1, i - count(p, v), q, j) : rank(p, i, q - 1, j - count(q, v));
                    table[i][j] = (char) (count(p + q, v) + rest);
                }
            }
        }
        return table;
    }

    private int rank(int p, int i, int q, int j) {
        return p > q ? rank(q, j, p, i) : p == 0 ? j : tables[p][q][i][j];
    }

    private int count(int degree, int variables) {
        return monomials.countWithin(degree, variables);
    }

    @Override
    public void add(double[] a, double[] b, double[] sum, int from, int to) {
        Product product = new Product(a, b, sum);
        for (int degree = from; degree <= to; degree++) {
            for (int p = 1; 2 * p <= degree; p++) {
                int q = degree - p;
                product.add(
                        p, monomials.start(p), q, monomials.start(q), monomials.variables(), monomials.start(degree));
            }
        }
    }

    /** Each pair of monomials is visited once, for both of its terms. */
    private final class Product {
        private final double[] a;
        private final double[] b;
        private final double[] sum;

        Product(double[] a, double[] b, double[] sum) {
            this.a = a;
            this.b = b;
            this.sum = sum;
        }

        /** The blocks of degrees p and q start at {@code left} and {@code right}, and are either the same or apart. */
        void add(int p, int left, int q, int right, int variables, int out) {
            if (p > q) {
                add(q, right, p, left, variables, out);
                return;
            }
            int n = variables;
            for (; p > 0 && n > Math.max(2, covered[p][q]); n--) {
                addWithLastVariable(p, left, q, right, n, out);
            }
            if (p == 0 || n <= 2) {
                addAdjacent(left, count(p, n), right, count(q, n), out);
            } else {
                addTabulated(tables[p][q], left, count(p, n), right, count(q, n), out);
            }
        }

        /** The terms in which the last of n variables has the powers e and f, not both 0. */
        private void addWithLastVariable(int p, int left, int q, int right, int n, int out) {
            for (int e = 0; e <= p; e++) {
                for (int f = Math.max(left == right ? e : 0, 1 - e); f <= q; f++) {
                    add(
                            p - e,
                            left + offset(p, e, n),
                            q - f,
                            right + offset(q, f, n),
                            n - 1,
                            out + offset(p + q, e + f, n));
                }
            }
        }

        /** Where, in a block, the monomials start in which the last of n variables has this power. */
        private int offset(int degree, int power, int n) {
            return count(degree, n) - count(degree - power, n);
        }

        /** With a factor of degree 0, or with two variables, ranks simply add. */
        private void addAdjacent(int left, int rows, int right, int columns, int out) {
            for (int i = 0; i < rows; i++) {
                double ai = a[left + i];
                double bi = b[left + i];
                if (left == right) {
                    sum[out + 2 * i] += ai * bi;
                }
                for (int j = left == right ? i + 1 : 0; j < columns; j++) {
                    sum[out + i + j] += ai * b[right + j] + bi * a[right + j];
                }
            }
        }

        private void addTabulated(char[][] table, int left, int rows, int right, int columns, int out) {
            for (int i = 0; i < rows; i++) {
                char[] row = table[i];
                double ai = a[left + i];
                double bi = b[left + i];
                if (left == right) {
                    sum[out + row[i]] += ai * bi;
                }
                for (int j = left == right ? i + 1 : 0; j < columns; j++) {
                    sum[out + row[j]] += ai * b[right + j] + bi * a[right + j];
                }
            }
        }
    }
}
