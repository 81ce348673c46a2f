package io.github.nnpt.verify.internal.comparison;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.verify.Comparison;
import io.github.nnpt.verify.Difference;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds a user's activation to its own values, since jets and diagrams both believe its derivatives. Each must be the
 * slope of the one below it, as difference quotients measure that, and the lowest is the value.
 */
public final class OwnValues {
    /** The error of a value as a share of its scale, times the sum of the weights in a quotient. */
    private static final double NOISE = 1e-14;

    /** The shortest step is 2 to this power, on the scale of the argument or of 1. */
    private static final int SHORTEST = -40;

    /** How many times the doubt in a quotient a sound derivative may be off. */
    private static final double MARGIN = 30;

    /** A tail is often the difference of numbers as large as the function is here. */
    private static final double[] CENTRAL = {-1, 0.3, 1};

    private final Activation activation;
    private final int order;
    private final double[] scale;
    private final Map<Double, double[]> known = new HashMap<>();

    private OwnValues(Activation activation, int order) {
        this.activation = activation;
        this.order = order;
        this.scale = new double[order + 1];
        for (double x : CENTRAL) {
            double[] sizes = at(x);
            Arrays.setAll(scale, k -> Double.isFinite(sizes[k]) ? Math.max(scale[k], Math.abs(sizes[k])) : scale[k]);
        }
    }

    /** A comparison for each activation that is not built in, over the arguments that it has at the point. */
    public static Seq<Comparison> of(Mlp network, double[] point, int order) {
        double[][] z = network.preActivations(point);
        Map<String, List<Difference>> byName = new LinkedHashMap<>();
        network.layers()
                .forEachWithIndex((layer, l) -> layer.activations().forEachWithIndex((activation, n) -> {
                    if (!Activation.named(activation.name()).contains(activation)) {
                        byName.computeIfAbsent(activation.name(), name -> new ArrayList<>())
                                .addAll(new OwnValues(activation, order)
                                        .differences(z[l][n], "layer " + l + ", neuron " + n)
                                        .asJava());
                    }
                }));
        return Vector.ofAll(byName.entrySet())
                .map(all -> new Comparison("activation " + all.getKey(), Yardstick.worstByOrder(all.getValue())));
    }

    private Seq<Difference> differences(double z, String place) {
        String reason = "from its own values around " + z + ", in " + place;
        double[] claimed = activation.derivatives(z, order);
        Difference value = new Difference(
                0, Vector.empty(), claimed[0], at(z)[0], MARGIN * NOISE * size(z, 0), "from its own value in " + place);
        // Either side will do: a branch on the value has the derivatives of one side.
        return Vector.rangeClosed(1, order)
                .flatMap(k -> Vector.of(-1, 1)
                        .flatMap(side -> slope(z, k, side, reason))
                        .minBy(Comparator.comparingDouble(Yardstick::severity)))
                .prepend(value);
    }

    /** Doubles the step, which halves the noise, for as long as the quotient stays within that. */
    private Option<Difference> slope(double z, int k, int side, String reason) {
        double length = Math.scalb(1.0, Math.getExponent(Math.max(1, Math.abs(z))));
        double step = side * Math.scalb(length, SHORTEST);
        double noise = NOISE * size(z, k - 1);
        double slope = quotient(z, k - 1, step);
        double next = quotient(z, k - 1, 2 * step);
        while (Math.abs(next - slope) <= noise / Math.abs(step) && Math.abs(step) < length / 16) {
            step *= 2;
            slope = next;
            next = quotient(z, k - 1, 2 * step);
        }
        double doubt = noise / Math.abs(step) + (Double.isFinite(next) ? Math.abs(next - slope) : 0);
        return Option.when(
                Double.isFinite(slope + doubt),
                new Difference(0, Vector.fill(k, 0), at(z)[k], slope, MARGIN * doubt, reason));
    }

    /** What the rounding of derivative k, and of its argument, is relative to. */
    private double size(double z, int k) {
        double slope = k < order ? Math.abs(z * at(z)[k + 1]) : 0;
        return scale[k] + Math.abs(at(z)[k]) + slope + Double.MIN_NORMAL / NOISE;
    }

    /** One-sided, and exact for a cubic. */
    private double quotient(double z, int k, double step) {
        double here = at(z)[k];
        return (32 * (at(z + step)[k] - here) - 12 * (at(z + 2 * step)[k] - here) + (at(z + 4 * step)[k] - here))
                / (12 * step);
    }

    /** The plain value and then the derivatives; NaN where the function throws, as it may outside its domain. */
    private double[] at(double x) {
        return known.computeIfAbsent(x, unused -> {
            double[] derivatives = new double[order + 1];
            try {
                derivatives = activation.derivatives(x, order);
                derivatives[0] = activation.apply(x);
            } catch (RuntimeException outsideItsDomain) {
                Arrays.fill(derivatives, Double.NaN);
            }
            return derivatives;
        });
    }
}
