package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Runs a function in more and more digits, until every derivative is known well enough to be rounded to a double. */
public final class Settlement {
    /** The third tells a derivative that cancels to 0 from the smallest double. */
    private static final int[] DIGITS = {40, 100, 400, 1200, 4000};

    /** Beyond the third precision, an attempt may take as long as so many multiplications in that one. */
    private static final double PATIENCE = 2e7;

    private static final int NAMED = 5;

    private final double[][] derivatives;
    private final List<String> named = new ArrayList<>();
    private long unsettled;

    private Settlement(Monomials monomials, List<BallSeries> outputs) {
        Require.that(!outputs.isEmpty(), "a polynomial needs at least one output");
        this.derivatives = new double[outputs.size()][monomials.size()];
        for (int output = 0; output < outputs.size(); output++) {
            round(monomials, outputs.get(output), output, outputs.size() == 1 ? "the function" : "output " + output);
        }
    }

    /** The derivatives by output and rank. */
    public static double[][] derivatives(Monomials monomials, Function<Workbench, List<BallSeries>> function) {
        String failure = "";
        double work = 0;
        for (int digits : DIGITS) {
            double slowdown = Math.pow((double) digits / DIGITS[2], 2);
            if (slowdown > 1 && work * slowdown > PATIENCE) {
                break;
            }
            Workbench bench = new Workbench(monomials, digits);
            List<BallSeries> outputs = attempt(bench, function);
            work = bench.multiplications();
            String what = "a number that the function reads, or on which it branches,";
            if (!bench.wasMisread()) {
                Settlement result = new Settlement(monomials, outputs);
                if (result.unsettled == 0) {
                    return result.derivatives;
                }
                what = result.describe();
            }
            failure = what + " did not settle in " + digits + " digits";
        }
        throw Require.refusal("%s; a step may be on a kink or a pole, or too much cancels", failure);
    }

    private static List<BallSeries> attempt(Workbench bench, Function<Workbench, List<BallSeries>> function) {
        try {
            return function.apply(bench);
        } catch (RefusalException refusal) {
            if (bench.wasMisread()) {
                return List.of();
            }
            throw refusal;
        }
    }

    private void round(Monomials monomials, BallSeries series, int output, String name) {
        Require.that(!series.value().isUndefined(), "%s has no finite value at this point", name);
        // An unknown value says nothing of the derivatives, not even that they are 0 or missing.
        boolean bounded = series.value().isBounded();
        Require.that(
                !bounded || series.soundOrder() == monomials.order(),
                "%s has a step with no derivative of order %d at this point, a kink or singularity",
                name,
                series.soundOrder() + 1);
        monomials.forEach((rank, indices) -> {
            Ball derivative = bounded ? timesFactorials(series.term(rank), indices) : series.value();
            derivatives[output][rank] = derivative.toDouble() + 0.0;
            if (!derivative.isSettled()) {
                if (unsettled++ < NAMED) {
                    named.add(term(indices, name));
                }
            } else if (Double.isInfinite(derivatives[output][rank])) {
                throw Require.refusal("%s is beyond the range of a double", term(indices, name));
            }
        });
    }

    private static Ball timesFactorials(Ball coefficient, int[] indices) {
        Ball product = coefficient;
        int repeats = 1;
        for (int k = 1; k < indices.length; k++) {
            repeats = indices[k] == indices[k - 1] ? repeats + 1 : 1;
            product = product.times(repeats);
        }
        return product;
    }

    private static String term(int[] indices, String name) {
        if (indices.length == 0) {
            return "the value of " + name;
        }
        return indices.length > NAMED && indices[0] == indices[indices.length - 1]
                ? "derivative " + indices.length + " by input " + indices[0] + " of " + name
                : "derivative " + Arrays.toString(indices).replace(" ", "") + " of " + name;
    }

    private String describe() {
        return String.join(", ", named) + (unsettled > NAMED ? " and " + (unsettled - NAMED) + " more" : "");
    }
}
