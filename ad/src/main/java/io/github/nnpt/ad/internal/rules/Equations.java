package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.LinearAlgebra;
import io.github.nnpt.ad.internal.series.Recurrences;

/**
 * Functions of a curved argument, from their differential equations. Horner's scheme sums fₖ·(u − u₀)ᵏ, whose terms can
 * outgrow their sum by a constant factor at every order; a recurrence works with terms of about the size of its result.
 * At a singular point the result is not finite.
 */
record Equations(JetSpace space) {
    /** A recurrence grows from the slope, so that has to be well within the normal numbers. */
    private static final double VANISHING = 1e-250;

    /** Up to this exponent, squaring adds less rounding than the recurrence of a real power. */
    private static final int MAX_SQUARED = 64;

    /** How far the poles of Γ are moved away. */
    private static final int POLES = 20;

    /** By Horner's scheme where the rule has no stable equation. */
    double[] solve(Rule rule, double[] u) {
        double[] y;
        if (rule instanceof Inverses function) {
            y = inverse(function, u);
        } else if (rule instanceof Sigmoids function) {
            y = sigmoid(function, u);
        } else if (rule instanceof Rectifiers function) {
            y = rectifier(function, u);
        } else if (rule instanceof Power power && power.isNatural()) {
            y = naturalPower(power, u);
        } else if (rule == Special.DIGAMMA || rule == Special.LOG_GAMMA) {
            y = gamma(rule, u);
        } else if (rule instanceof Removable function
                && Math.abs(u[0]) > space.monomials().order()) {
            double[] numerator =
                    Composition.of(space, function == Removable.SINC ? Exponentials.SIN : Exponentials.EXPM1, u);
            y = Recurrences.quotient(space, numerator, u);
        } else if (rule == Removable.EXPREL && u[0] < -1) {
            y = exprelByHalves(u);
        } else if (rule == Special.ERFCX && isTailOfErfcx(u[0])) {
            y = continuedErfcx(u);
        } else if (rule == Tangent.TAN) {
            double tan = Math.tan(u[0]);
            y = Recurrences.riccati(space, u, tan, 1 + tan * tan, 2 * tan, 1);
        } else {
            return Composition.horner(space, rule, u);
        }
        return around(rule.value(u[0]), y);
    }

    /** The slope is a power of a polynomial in u, which is taken in the rule's unit so that no square overflows. */
    private double[] inverse(Inverses function, double[] u) {
        double x = u[0];
        double unit = function.unit(x);
        double[] t = LinearAlgebra.dividedBy(u, unit);
        double one = 1 / unit;
        return switch (function) {
            case LOG -> over(t, t, 1);
            case LOG10 -> over(t, t, 1 / Math.log(10));
            case LOG1P -> over(t, around((1 + x) / unit, t.clone()), 1);
            case ATAN -> over(t, around(t[0] * t[0] + one * one, square(t, 1)), one);
            case ATANH -> over(t, around((1 - x) * (1 + x), square(t, -1)), 1);
            case ASIN -> overRoot(t, around((1 - x) * (1 + x), square(t, -1)), 1);
            case ACOS -> overRoot(t, around((1 - x) * (1 + x), square(t, -1)), -1);
            case ASINH -> overRoot(t, around(t[0] * t[0] + one * one, square(t, 1)), 1);
            case ACOSH -> overRoot(t, around((t[0] - one) * (t[0] + one), square(t, 1)), 1);
        };
    }

    private double[] over(double[] u, double[] divisor, double factor) {
        return LinearAlgebra.times(Recurrences.integralOver(space, u, divisor, 0), factor);
    }

    private double[] overRoot(double[] u, double[] radicand, double factor) {
        double[] slope = Recurrences.power(space, radicand, -0.5, factor / Math.sqrt(radicand[0]));
        return Recurrences.integral(space, u, slope, 0);
    }

    private double[] sigmoid(Sigmoids function, double[] u) {
        double[] start = function.coefficients(u[0], 1);
        if (Math.abs(start[1]) < VANISHING) {
            return Composition.horner(space, function, u);
        }
        return switch (function) {
            case TANH -> Recurrences.riccati(space, u, start[0], start[1], -2 * start[0], -1);
            case LOGISTIC -> Recurrences.riccati(space, u, start[0], start[1], -Math.tanh(u[0] / 2), -1);
            case ERF, ERFC, NORMAL -> {
                double[] bell = Recurrences.exp(space, around(0, square(u, function == Sigmoids.NORMAL ? -0.5 : -1)));
                yield Recurrences.integral(space, u, LinearAlgebra.times(bell, start[1]), start[0]);
            }
        };
    }

    private double[] rectifier(Rectifiers function, double[] u) {
        return switch (function) {
            case IDENTITY, RELU -> Composition.horner(space, function, u);
            case ELU -> u[0] < 0 ? Recurrences.exp(space, u) : Composition.horner(space, function, u);
            case SOFTPLUS -> Recurrences.integral(space, u, sigmoid(Sigmoids.LOGISTIC, u), function.value(u[0]));
            case GELU -> product(u, sigmoid(Sigmoids.NORMAL, u));
            case GELU_TANH -> {
                double[] factor = square(u, Rectifiers.CUBIC);
                factor[0] += Rectifiers.LINEAR;
                yield product(u, sigmoid(Sigmoids.LOGISTIC, product(u, factor)));
            }
            case SILU -> product(u, sigmoid(Sigmoids.LOGISTIC, u));
            case MISH -> product(u, sigmoid(Sigmoids.TANH, rectifier(Rectifiers.SOFTPLUS, u)));
        };
    }

    /** No equation has these, but ψ(u) = ψ(u + 1) − 1/u takes the nearest poles out of Horner's scheme. */
    private double[] gamma(Rule rule, double[] u) {
        if (rule == Special.LOG_GAMMA) {
            return Recurrences.integral(space, u, gamma(Special.DIGAMMA, u), rule.value(u[0]));
        }
        int steps = Math.abs(u[0]) < POLES ? (int) Math.ceil(POLES - u[0]) : 0;
        double[] one = around(1, new double[u.length]);
        double[] y = Composition.horner(space, rule, around(u[0] + steps, u.clone()));
        for (int j = steps - 1; j >= 0; j--) {
            y = LinearAlgebra.sum(y, -1, Recurrences.quotient(space, one, around(u[0] + j, u.clone())));
        }
        return around(rule.value(u[0]), y);
    }

    /** exprel(2v) = exprel(v)·(1 + eᵛ)/2. */
    private double[] exprelByHalves(double[] u) {
        double[] half = LinearAlgebra.times(u, 0.5);
        double[] mean = LinearAlgebra.times(Recurrences.exp(space, half), 0.5);
        mean[0] += 0.5;
        return product(solve(Removable.EXPREL, half), mean);
    }

    /** Nearer to 0, and at low orders, Horner's scheme loses fewer digits than the continued fraction. */
    private boolean isTailOfErfcx(double x) {
        int order = space.monomials().order();
        return order >= Composition.HIGH_ORDER && x >= Math.sqrt(order / 3.0);
    }

    /**
     * Its equation is unstable for u &gt; 0, but √π·erfcx u = 1/(u + ½/(u + 1/(u + …))) takes only quotients. The fraction
     * starts where its end changes no coefficient by e⁻⁶⁰ of its size.
     */
    private double[] continuedErfcx(double[] u) {
        int order = space.monomials().order();
        double root = Math.sqrt(2.0 * order) + 30 / u[0];
        int depth = (int) (root * root / 2) + order;
        space.requireFeasible("erfcx", depth);
        double[] numerator = new double[u.length];
        double[] tail = u;
        for (int k = depth; k >= 1; k--) {
            tail = LinearAlgebra.sum(u, 1, Recurrences.quotient(space, around(k / 2.0, numerator), tail));
        }
        return Recurrences.quotient(space, around(1 / Math.sqrt(Math.PI), numerator), tail);
    }

    private double[] naturalPower(Power power, double[] u) {
        double exponent = power.exponent();
        if (exponent > MAX_SQUARED && power.isRegularAt(u[0])) {
            return Recurrences.power(space, u, exponent, power.value(u[0]));
        }
        if (exponent > MAX_SQUARED || exponent < 2) {
            return Composition.horner(space, power, u);
        }
        double[] y = u;
        for (int bit = Integer.highestOneBit((int) exponent) / 2; bit > 0; bit /= 2) {
            y = ((int) exponent & bit) == 0 ? product(y, y) : product(product(y, y), u);
        }
        return y;
    }

    private double[] product(double[] a, double[] b) {
        return Recurrences.product(space, a, b);
    }

    private double[] square(double[] u, double factor) {
        return LinearAlgebra.times(product(u, u), factor);
    }

    /** Puts a value into a fresh array. */
    private static double[] around(double value, double[] series) {
        series[0] = value;
        return series;
    }
}
