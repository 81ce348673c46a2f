package io.github.nnpt.cli.plot;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** An axis fitted to its values: with round ticks, and never empty. */
record Scale(String label, boolean logarithmic, double low, double high, Seq<Tick> ticks) {
    private static final int MOST_INTERVALS = 6;

    /** A range narrower than this fraction of its values is rounding error. */
    private static final double RESOLUTION = 1e-12;

    /** Ticks that would need more digits than this share an offset or a power of ten, which the label names. */
    private static final int MOST_DIGITS = 4;

    record Tick(double value, String text) {}

    /** A logarithmic axis without a positive value becomes a linear one. */
    static Scale of(Axis axis, Seq<Double> values) {
        Seq<Double> finite = values.filter(Double::isFinite);
        Seq<Double> positive = finite.filter(value -> value >= Double.MIN_NORMAL);
        if (axis.kind() == Axis.Kind.LOG && !positive.isEmpty()) {
            return logarithmic(axis.label(), positive.reduce(Math::min), positive.reduce(Math::max));
        }
        double low = finite.min().getOrElse(0.0);
        double high = finite.max().getOrElse(0.0);
        double size = Math.max(Math.abs(low), Math.abs(high));
        double margin = 0;
        if (high - low <= RESOLUTION * size + Double.MIN_NORMAL) {
            margin = size < Double.MIN_NORMAL ? 1 : size / 10;
        }
        Scale round = linear(
                axis, decimal(low).subtract(decimal(margin)), decimal(high).add(decimal(margin)));
        return axis.kind() == Axis.Kind.WHOLE ? round.cutTo(low - margin, high + margin) : round;
    }

    private Scale cutTo(double from, double to) {
        return new Scale(
                label, logarithmic, from, to, ticks.filter(tick -> from <= tick.value() && tick.value() <= to));
    }

    private static Scale linear(Axis axis, BigDecimal low, BigDecimal high) {
        BigDecimal step = roundUp(high.subtract(low).doubleValue() / MOST_INTERVALS)
                .max(axis.kind() == Axis.Kind.WHOLE ? BigDecimal.ONE : BigDecimal.ZERO);
        Seq<BigDecimal> values = Vector.rangeClosed(
                        low.divide(step, 0, RoundingMode.FLOOR).longValue(),
                        high.divide(step, 0, RoundingMode.CEILING).longValue())
                .map(multiple -> step.multiply(BigDecimal.valueOf(multiple)));
        boolean shifted = exponent(values.head().abs().max(values.last().abs())) - exponent(step) >= MOST_DIGITS;
        BigDecimal offset = shifted ? values.head() : BigDecimal.ZERO;
        int leading = exponent(values.head()
                .subtract(offset)
                .abs()
                .max(values.last().subtract(offset).abs()));
        int power = leading >= MOST_DIGITS || exponent(step) <= -MOST_DIGITS ? leading : 0;
        return new Scale(
                label(axis.label(), offset, power),
                false,
                values.head().doubleValue(),
                values.last().doubleValue(),
                values.map(value -> new Tick(
                        value.doubleValue(), plain(value.subtract(offset).scaleByPowerOfTen(-power)))));
    }

    private static String label(String name, BigDecimal offset, int power) {
        String digits = Math.abs(exponent(offset)) < 10
                ? plain(offset.abs())
                : Text.typeset(plain(offset.abs().scaleByPowerOfTen(-exponent(offset))) + "e" + exponent(offset));
        String shifted = offset.signum() == 0 ? name : name + (offset.signum() > 0 ? " − " : " + ") + digits;
        if (power == 0) {
            return shifted;
        }
        return (shifted.contains(" − ") || shifted.contains(" + ") ? "(" + shifted + ")" : shifted) + " / "
                + Text.powerOfTen(power);
    }

    private static Scale logarithmic(String label, double least, double most) {
        int first = exponent(decimal(least));
        int last = exponent(decimal(most)) + 1;
        int stride = (last - first + MOST_INTERVALS - 1) / MOST_INTERVALS;
        Seq<Integer> digits = last - first <= 2 ? Vector.of(1, 2, 5) : Vector.of(1);
        boolean plain = first > -MOST_DIGITS && last <= MOST_DIGITS;
        Seq<Tick> candidates = Vector.rangeClosedBy(first, last + stride - 1, stride)
                .flatMap(power -> digits.map(digit -> {
                    BigDecimal value = BigDecimal.valueOf(digit, -power);
                    return new Tick(
                            Math.min(value.doubleValue(), Double.MAX_VALUE),
                            plain ? plain(value) : (digit == 1 ? "" : digit + "·") + Text.powerOfTen(power));
                }));
        int from = Math.max(0, candidates.lastIndexWhere(tick -> tick.value() <= least));
        int to = Math.max(from + 1, candidates.indexWhere(tick -> tick.value() >= most));
        Seq<Tick> ticks = candidates.slice(from, to + 1);
        return new Scale(label, true, ticks.head().value(), ticks.last().value(), ticks);
    }

    /** The least of 1, 2 and 5 times a power of ten that reaches a positive value. */
    private static BigDecimal roundUp(double value) {
        int power = exponent(decimal(value));
        return Vector.of(1, 2, 5, 10)
                .map(digit -> BigDecimal.valueOf(digit, -power).stripTrailingZeros())
                .filter(round -> round.doubleValue() >= value)
                .head();
    }

    private static BigDecimal decimal(double value) {
        return BigDecimal.valueOf(value);
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String plain(BigDecimal value) {
        return Text.typeset(value.stripTrailingZeros().toPlainString());
    }

    boolean canShow(double value) {
        return Double.isFinite(value) && (!logarithmic || value >= Double.MIN_NORMAL);
    }

    /** From 0 at the low end to 1 at the high end. Values beyond an end lie on it. */
    double fraction(double value) {
        double within = Math.max(low, Math.min(high, value));
        return logarithmic
                ? (Math.log(within) - Math.log(low)) / (Math.log(high) - Math.log(low))
                : (within - low) / (high - low);
    }
}
