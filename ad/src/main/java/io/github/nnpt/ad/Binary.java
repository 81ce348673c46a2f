package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.rules.Singularity;
import io.github.nnpt.ad.internal.series.Scope.Roughness;

/** The functions of two arguments, written once for every {@link Real} of doubles. */
enum Binary {
    POW,
    HYPOT,
    ATAN2,
    COPY_SIGN,
    REMAINDER,
    MAX;

    <T extends Real<T>> T apply(T x, T y) {
        return switch (this) {
            case POW -> pow(x, y);
            case HYPOT -> hypot(x, y);
            case ATAN2 -> atan2(x, y);
            case COPY_SIGN -> copySign(x, y);
            case REMAINDER -> remainder(x, y);
            case MAX -> max(x, y);
        };
    }

    /** xʸ = x^y₀ · exp((y − y₀)·log x), so that a large y·log x is never rounded. */
    private static <T extends Real<T>> T pow(T x, T y) {
        x.requireFits(y);
        if (y.isConstant() || x.order() == 0) {
            return x.pow(y.value());
        }
        double value = Math.pow(x.value(), y.value());
        if (x.value() == 0 && y.value() > 0) {
            // The second factor has every derivative by y, and so carries the first one's lack to the mixed ones.
            return x.isConstant()
                    ? x.constant(value)
                    : x.map(new Singularity(value, y.value(), false))
                            .times(y.withValue(0).exp());
        }
        T growth = y.changeTimes(x.log()).exp();
        return x.pow(y.value()).times(growth).withValue(value);
    }

    private static <T extends Real<T>> T hypot(T x, T y) {
        double value = Math.hypot(x.value(), y.value());
        if (!PolarFrame.existsAt(x, y)) {
            return kink(value, x, y);
        }
        PolarFrame<T> frame = PolarFrame.of(x, y);
        T tangent = frame.tangent();
        T excess = frame.across()
                .changeTimes(tangent.dividedBy(tangent.square().plus(1).sqrt().plus(1)));
        return frame.along().plus(excess).withValue(value);
    }

    private static <T extends Real<T>> T atan2(T y, T x) {
        double value = Math.atan2(y.value(), x.value());
        return PolarFrame.existsAt(x, y) ? PolarFrame.of(x, y).tangent().atan().withValue(value) : jump(value, x, y);
    }

    private static <T extends Real<T>> T copySign(T magnitude, T sign) {
        T result = magnitude.abs().times(Math.copySign(1, sign.value()));
        // It changes nothing, unless the sign is on its jump. There a product takes the mixed partials away too.
        T jump = sign.signum();
        T marked = sign.value() == 0 ? result.times(jump.withValue(1)) : result.plus(jump.withValue(0));
        return marked.withValue(Math.copySign(magnitude.value(), sign.value()));
    }

    private static <T extends Real<T>> T remainder(T dividend, T divisor) {
        double value = Math.IEEEremainder(dividend.value(), divisor.value());
        if (Double.isNaN(value) || 2 * Math.abs(value) == Math.abs(divisor.value())) {
            return jump(value, dividend, divisor);
        }
        double quotient = Math.rint((dividend.value() - value) / divisor.value());
        return dividend.minus(divisor.times(quotient)).withValue(value);
    }

    private static <T extends Real<T>> T max(T x, T y) {
        double value = Math.max(x.value(), y.value());
        T loser = x.value() < y.value() ? x : y;
        if (Double.isNaN(value) || loser.scope().roughness() == Roughness.BROKEN) {
            return jump(value, x, y);
        }
        if (x.value() == y.value()) {
            return kink(value, x, y);
        }
        x.requireFits(y);
        return x.value() < y.value() ? y : x;
    }

    private static <T extends Real<T>> T jump(double value, T x, T y) {
        return x.plus(y).map(new Singularity(value, 1, true));
    }

    private static <T extends Real<T>> T kink(double value, T x, T y) {
        return x.plus(y).map(new Singularity(value, 1, false));
    }

    /**
     * The displacement from a point of the plane, along its radius and across it. In this frame neither the radius nor
     * the angle is a difference of large terms.
     *
     * @param tangent of the change in angle
     */
    private record PolarFrame<T extends Real<T>>(T along, T across, T tangent) {
        static boolean existsAt(Real<?> x, Real<?> y) {
            double size = size(x, y);
            return x.order() > 0 && size > 0 && Double.isFinite(size);
        }

        static <T extends Real<T>> PolarFrame<T> of(T x, T y) {
            double size = size(x, y);
            double radius = Math.hypot(x.value() / size, y.value() / size);
            double cos = x.value() / size / radius;
            double sin = y.value() / size / radius;
            T dx = x.withValue(0);
            T dy = y.withValue(0);
            T along = dx.times(cos).plus(dy.times(sin));
            T across = dy.times(cos).minus(dx.times(sin));
            return new PolarFrame<>(
                    along,
                    across,
                    across.dividedBy(size).dividedBy(along.dividedBy(size).plus(radius)));
        }

        private static double size(Real<?> x, Real<?> y) {
            return Math.max(Math.abs(x.value()), Math.abs(y.value()));
        }
    }
}
