package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.internal.flow.Mixture.Ingredient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Backpropagation as a change of the graph: it adds the flows that lead from one output to its gradient. */
final class Adjoints {
    /** What the readers of each flow have passed back: as whole vectors, and entry by entry. */
    private final Map<Flow, Flow> whole = new HashMap<>();

    private final Map<Flow, List<List<Ingredient>>> scattered = new HashMap<>();

    private Adjoints() {}

    static Flow gradient(Flow input, Flow outputs, int output) {
        Adjoints adjoints = new Adjoints();
        adjoints.add(outputs, output, new Ingredient(Flow.constant(1), 0, 1));
        List<Flow> sequence = Flow.inSequence(List.of(input, outputs));
        for (int k = sequence.size() - 1; k > 0; k--) {
            sequence.get(k).pullBack(adjoints.total(sequence.get(k)), adjoints);
        }
        return adjoints.total(input);
    }

    void add(Flow flow, Flow adjoint) {
        add(flow, 1, adjoint);
    }

    /** A flow of one entry that was repeated gets the sum over the repetitions. */
    void add(Flow flow, double sign, Flow adjoint) {
        if (flow.width() == adjoint.width()) {
            whole.put(flow, new FlowRules.Sum(whole.getOrDefault(flow, Flow.constant(0)), sign, adjoint));
        } else {
            for (int entry = 0; entry < adjoint.width(); entry++) {
                add(flow, 0, new Ingredient(adjoint, entry, sign));
            }
        }
    }

    void add(Flow flow, int entry, Ingredient adjoint) {
        scattered
                .computeIfAbsent(
                        flow,
                        first -> Stream.<List<Ingredient>>generate(ArrayList::new)
                                .limit(flow.width())
                                .toList())
                .get(entry)
                .add(adjoint);
    }

    private Flow total(Flow flow) {
        List<List<Ingredient>> entries = scattered.remove(flow);
        Flow sum = whole.getOrDefault(flow, Flow.constant(new double[flow.width()]));
        return entries == null ? sum : sum.plus(new Mixture(entries));
    }
}
