package io.github.nnpt.io.internal.onnx;

import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the nodes that some outputs need, and an order in which they can run. */
final class NodeOrder {
    private final List<Node> nodes;
    private final Map<String, Integer> producers = new HashMap<>();
    private final List<int[]> needs;

    private NodeOrder(List<NodeProto> protos) {
        this.nodes = IntStream.range(0, protos.size())
                .mapToObj(index -> new Node(index, protos.get(index)))
                .toList();
        for (Node node : nodes) {
            for (String name : node.proto().getOutputList()) {
                if (!name.isEmpty() && producers.put(name, node.index()) != null) {
                    throw Require.refusal("%s gives %s, which is defined twice", node.place(), Words.quote(name));
                }
            }
        }
        this.needs = nodes.stream().map(node -> producersOf(node.reads())).toList();
    }

    /** The file's own order wherever that works. A cycle is refused even if no output needs it. */
    static List<Node> of(List<NodeProto> protos, List<String> outputs) {
        NodeOrder graph = new NodeOrder(protos);
        List<Node> sorted = graph.sort();
        BitSet needed = new BitSet();
        Arrays.stream(graph.producersOf(outputs)).forEach(needed::set);
        for (int k = sorted.size() - 1; k >= 0; k--) {
            if (needed.get(sorted.get(k).index())) {
                Arrays.stream(graph.needs.get(sorted.get(k).index())).forEach(needed::set);
            }
        }
        return sorted.stream().filter(node -> needed.get(node.index())).toList();
    }

    private int[] producersOf(List<String> names) {
        return names.stream()
                .map(producers::get)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** A depth-first search with its own stack, since a graph may be far deeper than the JVM's. */
    private List<Node> sort() {
        List<Node> sorted = new ArrayList<>();
        boolean[] done = new boolean[nodes.size()];
        int[] visited = new int[nodes.size()];
        Deque<Integer> path = new ArrayDeque<>();
        for (int root = 0; root < nodes.size(); root++) {
            path.push(root);
            while (!path.isEmpty()) {
                int current = path.peek();
                if (visited[current] < needs.get(current).length) {
                    int next = needs.get(current)[visited[current]++];
                    if (!done[next]) {
                        if (visited[next] > 0) {
                            throw Require.refusal(
                                    "the graph has a cycle: %s depends on its own output",
                                    nodes.get(next).place());
                        }
                        path.push(next);
                    }
                } else if (!done[path.pop()]) {
                    done[current] = true;
                    sorted.add(nodes.get(current));
                }
            }
        }
        return sorted;
    }
}
