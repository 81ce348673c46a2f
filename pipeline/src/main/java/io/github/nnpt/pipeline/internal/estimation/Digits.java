package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.pipeline.internal.samples.Thinning;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;

/** How finely a column was written: to a number of decimals, or of significant digits. */
final class Digits {
    /** A double holds so many digits, and numbers that use nearly all were not rounded. */
    private static final int FULL = 15;

    /** Fewer significant digits are the mark of round numbers, and not of rounded ones. */
    private static final int FEWEST = 3;

    private static final int INSPECTED = 1000;

    private final int decimals;
    private final int significant;

    Digits(double[] column) {
        List<BigDecimal> written = IntStream.of(Thinning.positions(column.length, INSPECTED))
                .mapToDouble(row -> column[row])
                .filter(value -> value != 0)
                .mapToObj(value -> new BigDecimal(value, new MathContext(FULL)).stripTrailingZeros())
                .toList();
        decimals = written.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        significant = written.stream().mapToInt(BigDecimal::precision).max().orElse(FULL);
    }

    /** The unit of a value's last digit, or 0 if the column is as fine as doubles. */
    double step(double value) {
        if (significant >= FULL - 1) {
            return 0;
        }
        double leading = Math.floor(StrictMath.log10(Math.abs(value)));
        return StrictMath.pow(10, Math.max(-decimals, leading + 1 - Math.max(significant, FEWEST)));
    }
}
