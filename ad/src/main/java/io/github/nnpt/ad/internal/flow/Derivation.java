package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.block.Machine;
import io.github.nnpt.ad.internal.block.Plane;
import io.github.nnpt.ad.internal.block.RowSums;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How some partials are read off a graph. Forwards, each is a sum of channels of the outputs. Backwards, it is a sum of
 * channels of their gradients, which are of one degree less but take another pass for each output.
 */
final class Derivation {
    private static final int MAX_CHANNELS = 1 << 18;

    /** Stands for the outputs themselves where a place could name an output's gradient. */
    private static final int OUTPUTS = -1;

    /** An entry of the outputs or of a gradient, and the degree of what is read there. */
    private record Place(int gradientOf, int entry, int degree) {}

    private final List<Map<Place, Functional>> columns;
    private final Channels channels;

    private Derivation(List<Map<Place, Functional>> columns, Channels channels) {
        this.columns = columns;
        this.channels = channels;
    }

    /** The way that multiplies fewer channels by the weights. */
    static Derivation cheapest(Seq<Partial> partials) {
        Option<Derivation> backwards = of(partials, true, MAX_CHANNELS);
        long limit = backwards
                .map(way -> way.channels.size() * (1L + way.gradients().size()))
                .getOrElse(Long.MAX_VALUE);
        return of(partials, false, (int) Math.min(limit, MAX_CHANNELS))
                .orElse(backwards)
                .getOrElseThrow(() -> Oversize.refusal(
                        "these derivatives depend on more than the limit of %,d others", MAX_CHANNELS));
    }

    private static Option<Derivation> of(Seq<Partial> partials, boolean backwards, int limit) {
        List<Map<Place, Functional>> columns =
                partials.map(partial -> column(partial, backwards)).toJavaList();
        List<Functional> wanted =
                columns.stream().flatMap(column -> column.values().stream()).toList();
        return Channels.of(wanted, limit).map(channels -> new Derivation(columns, channels));
    }

    private static Map<Place, Functional> column(Partial partial, boolean backwards) {
        Map<Place, Functional> column = new LinkedHashMap<>();
        for (Partial.Summand summand : partial.summands()) {
            boolean ofGradient = backwards && !summand.inputs().isEmpty();
            List<Integer> monomial = (ofGradient ? summand.inputs().init() : summand.inputs()).toJavaList();
            Place place = ofGradient
                    ? new Place(summand.output(), summand.inputs().last(), monomial.size())
                    : new Place(OUTPUTS, summand.output(), monomial.size());
            column.computeIfAbsent(place, first -> Functional.empty())
                    .add(monomial, summand.weight() * factorials(monomial));
        }
        return column;
    }

    /** From a Taylor coefficient to the derivative. */
    private static double factorials(List<Integer> monomial) {
        double product = 1;
        for (int k = 0; k < monomial.size(); k++) {
            product *= k - monomial.indexOf(monomial.get(k)) + 1;
        }
        return product;
    }

    /** The outputs whose gradients are taken. */
    List<Integer> gradients() {
        return columns.stream()
                .flatMap(column -> column.keySet().stream())
                .map(Place::gradientOf)
                .filter(output -> output != OUTPUTS)
                .distinct()
                .toList();
    }

    int channelCount() {
        return channels.size();
    }

    /** Its check sums the values of the outputs that are read, since a kink on the way makes them NaN. */
    Machine machine(Flow input, Flow outputs, int[] read, int order) {
        Map<Integer, Flow> ends = new HashMap<>(Map.of(OUTPUTS, outputs));
        gradients().forEach(output -> ends.put(output, Adjoints.gradient(input, outputs, output)));
        Plane points = Plane.input(input.width());
        Sweep sweep = new Sweep(new ArrayList<>(ends.values()), channels, order, channel -> ofInput(points, channel));
        RowSums results = new RowSums(columns.size());
        for (Map<Place, Functional> column : columns) {
            column.forEach((place, functional) -> {
                for (Channels.Portion portion : channels.express(functional)) {
                    results.add(
                            portion.weight(),
                            sweep.of(ends.getOrDefault(place.gradientOf, outputs), portion.channel()),
                            place.entry);
                }
            });
            results.endRow();
        }
        RowSums check = new RowSums(1);
        for (int output : read) {
            check.add(0, sweep.of(outputs, Channels.VALUE), output);
        }
        check.endRow();
        return new Machine(points, results.sum(), columns.size(), check.sum());
    }

    private Plane ofInput(Plane points, int channel) {
        Functional functional = channels.get(channel);
        if (functional.degree() != 1) {
            return channel == Channels.VALUE ? points : Plane.ZERO;
        }
        double[] direction = new double[points.width()];
        functional.weights().forEach((monomial, weight) -> direction[monomial.get(0)] = weight);
        return Plane.constant(direction);
    }
}
