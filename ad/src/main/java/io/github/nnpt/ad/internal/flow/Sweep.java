package io.github.nnpt.ad.internal.flow;

import static io.github.nnpt.ad.internal.flow.Channels.VALUE;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.block.Plane;
import io.github.nnpt.ad.internal.block.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Writes every channel of every flow as a plane. Those that no result reads are dropped when the planes become a machine. */
final class Sweep {
    private final Channels channels;
    private final int order;
    private final IntFunction<Plane> input;
    private final Cost.Meter memory = new Cost.Meter("preparing these derivatives");
    private final Map<Flow, Plane[]> planes = new HashMap<>();
    private final Map<Flow, Plane[]> coefficients = new HashMap<>();

    /** For a flow z, the channels of (z − z₀)ᵏ from k = 1. */
    private final Map<Flow, List<Plane[]>> powers = new HashMap<>();

    /** The order is the highest of any derivative that is taken, backwards or forwards. */
    Sweep(Collection<Flow> ends, Channels channels, int order, IntFunction<Plane> input) {
        this.channels = channels;
        this.order = order;
        this.input = input;
        for (Flow flow : Flow.inSequence(ends)) {
            Plane[] own = new Plane[channels.size()];
            planes.put(flow, own);
            fill(own, channel -> flow.channel(this, channel));
        }
    }

    private Plane[] fill(Plane[] all, IntFunction<Plane> plane) {
        Arrays.setAll(all, channel -> {
            Plane next = plane.apply(channel);
            memory.spend(next.isZero() ? Double.BYTES : next.bytes());
            return next;
        });
        return all;
    }

    Plane ofInput(int channel) {
        return input.apply(channel);
    }

    Plane[] of(Flow flow) {
        return Objects.requireNonNull(planes.get(flow));
    }

    Plane of(Flow flow, int channel) {
        return of(flow)[channel];
    }

    /** Adds the terms of a channel of a·b in which neither factor gives its value. */
    Products addSplits(Products terms, double sign, Plane[] a, Plane[] b, int channel) {
        for (Channels.Split split : channels.splits(channel)) {
            terms.add(sign * split.weight(), a[split.left()], b[split.right()]);
        }
        return terms;
    }

    /** A channel of the function, or of its first derivative, at the flow's argument. */
    Plane compose(FlowRules.Applied flow, int derivative, int channel) {
        Flow argument = flow.operands.get(0);
        Plane[] series =
                coefficients.computeIfAbsent(flow, first -> flow.function.coefficients(of(argument, VALUE), order));
        if (channel == VALUE) {
            return series[derivative];
        }
        Products terms = new Products();
        for (int k = 1; k <= channels.get(channel).degree(); k++) {
            if (!series[k + derivative].isZero()) {
                terms.add(derivative == 0 ? 1 : k + 1, series[k + derivative], power(argument, k)[channel]);
            }
        }
        return terms.sum();
    }

    private Plane[] power(Flow flow, int exponent) {
        List<Plane[]> known = powers.computeIfAbsent(flow, first -> new ArrayList<>(List.<Plane[]>of(of(flow))));
        while (known.size() < exponent) {
            Plane[] last = known.get(known.size() - 1);
            known.add(fill(
                    new Plane[channels.size()],
                    channel -> addSplits(new Products(), 1, of(flow), last, channel)
                            .sum()));
        }
        return known.get(exponent - 1);
    }
}
