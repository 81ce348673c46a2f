package io.github.nnpt.ad.internal.series;

/**
 * Arithmetic on full arrays of Taylor coefficients, each operation at the cost of about one product.
 *
 * <p>The Euler operator E = Σ xₖ∂ₖ multiplies each coefficient by its degree and obeys the chain rule, so the
 * differential equation of a function becomes a recurrence over degrees, in any number of variables.
 */
public final class Recurrences {
    private Recurrences() {}

    public static double[] product(JetSpace space, double[] a, double[] b) {
        Convolution convolution = space.convolution();
        double[] product = new double[a.length];
        double a0 = a[0];
        double b0 = b[0];
        for (int i = 0; i < product.length; i++) {
            product[i] = a0 * b[i] + b0 * a[i];
        }
        product[0] = a0 * b0;
        convolution.add(a, b, product, 0, space.monomials().order());
        return product;
    }

    /** (a − a₀)·b. */
    public static double[] changeTimes(JetSpace space, double[] a, double[] b) {
        double[] product = LinearAlgebra.times(a, b[0]);
        product[0] = 0;
        space.convolution().add(a, b, product, 0, space.monomials().order());
        return product;
    }

    /** From q·b = a. */
    public static double[] quotient(JetSpace space, double[] a, double[] b) {
        Monomials monomials = space.monomials();
        Convolution convolution = space.convolution();
        double[] q = new double[a.length];
        double b0 = b[0];
        double q0 = a[0] / b0;
        q[0] = q0;
        for (int degree = 1; degree <= monomials.order(); degree++) {
            convolution.add(q, b, q, degree, degree);
            for (int i = monomials.start(degree); i < monomials.start(degree + 1); i++) {
                q[i] = (a[i] - q0 * b[i] - q[i]) / b0;
            }
        }
        return q;
    }

    /** From Ey = y·Eu. */
    public static double[] exp(JetSpace space, double[] u) {
        double[] rate = euler(space.monomials(), u);
        double[] y = new double[u.length];
        y[0] = Math.exp(u[0]);
        for (int degree = 1; degree <= space.monomials().order(); degree++) {
            integrate(space, y, rate, 1, y, degree);
        }
        return y;
    }

    /** f(u) for f″ = sign·f, from the pair Ey = z·Eu and Ez = sign·y·Eu. */
    public static double[] harmonic(JetSpace space, double[] u, double value, double slope, int sign) {
        int order = space.monomials().order();
        double[] rate = euler(space.monomials(), u);
        double[] y = new double[u.length];
        double[] z = new double[space.monomials().start(order)];
        y[0] = value;
        z[0] = slope;
        for (int degree = 1; degree <= order; degree++) {
            integrate(space, z, rate, 1, y, degree);
            if (degree < order) {
                integrate(space, y, rate, sign, z, degree);
            }
        }
        return y;
    }

    /** The y with this value and Ey = slope·Eu. */
    public static double[] integral(JetSpace space, double[] u, double[] slope, double value) {
        double[] rate = euler(space.monomials(), u);
        double[] y = new double[u.length];
        y[0] = value;
        for (int degree = 1; degree <= space.monomials().order(); degree++) {
            integrate(space, slope, rate, 1, y, degree);
        }
        return y;
    }

    /** The y with this value and Ey = (slope + linear·δ + sign·δ²)·Eu, where δ = y − value. */
    public static double[] riccati(JetSpace space, double[] u, double value, double slope, double linear, int sign) {
        Monomials monomials = space.monomials();
        double[] rate = euler(monomials, u);
        double[] y = new double[u.length];
        double[] q = new double[monomials.start(monomials.order())];
        y[0] = value;
        q[0] = slope;
        for (int degree = 1; degree <= monomials.order(); degree++) {
            integrate(space, q, rate, 1, y, degree);
            if (degree < monomials.order()) {
                space.convolution().add(y, y, q, degree, degree);
                for (int i = monomials.start(degree); i < monomials.start(degree + 1); i++) {
                    q[i] = linear * y[i] + sign * q[i];
                }
            }
        }
        return y;
    }

    /** The y with this value and Ey = Eu/divisor, which for the divisor u is a logarithm. */
    public static double[] integralOver(JetSpace space, double[] u, double[] divisor, double value) {
        Monomials monomials = space.monomials();
        double[] y = quotient(space, euler(monomials, u), divisor);
        y[0] = value;
        for (int degree = 2; degree <= monomials.order(); degree++) {
            for (int i = monomials.start(degree); i < monomials.start(degree + 1); i++) {
                y[i] /= degree;
            }
        }
        return y;
    }

    /** value·(u/u₀)ʳ, from u·Ey = r·y·Eu. The two sides are merged term by term, or they would cancel for large r. */
    public static double[] power(JetSpace space, double[] u, double r, double value) {
        Monomials monomials = space.monomials();
        double[] relative = new double[u.length];
        for (int i = 1; i < u.length; i++) {
            relative[i] = u[i] / u[0];
        }
        double[] rate = new double[u.length];
        double[] y = new double[u.length];
        y[0] = value;
        for (int degree = 1; degree <= monomials.order(); degree++) {
            for (int lower = 1; lower <= degree; lower++) {
                double weight = r * lower - (degree - lower);
                for (int i = monomials.start(lower); i < monomials.start(lower + 1); i++) {
                    rate[i] = weight * relative[i];
                }
            }
            integrate(space, y, rate, 1, y, degree);
        }
        return y;
    }

    /** Solves Ey = sign·factor·rate for one degree of y. The rate has no constant term. */
    private static void integrate(JetSpace space, double[] factor, double[] rate, int sign, double[] y, int degree) {
        space.convolution().add(factor, rate, y, degree, degree);
        double constant = factor[0];
        double divisor = sign * degree;
        int end = space.monomials().start(degree + 1);
        for (int i = space.monomials().start(degree); i < end; i++) {
            y[i] = (y[i] + constant * rate[i]) / divisor;
        }
    }

    private static double[] euler(Monomials monomials, double[] u) {
        double[] scaled = new double[u.length];
        for (int degree = 1; degree <= monomials.order(); degree++) {
            double weight = degree;
            int end = monomials.start(degree + 1);
            for (int i = monomials.start(degree); i < end; i++) {
                scaled[i] = weight * u[i];
            }
        }
        return scaled;
    }
}
