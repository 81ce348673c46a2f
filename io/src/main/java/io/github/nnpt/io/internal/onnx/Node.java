package io.github.nnpt.io.internal.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import io.github.nnpt.ad.internal.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A node, with its position in the list that it came from. */
record Node(int index, NodeProto proto) {
    /** The default domain has two spellings. */
    static String domain(String spelled) {
        return spelled.equals("ai.onnx") ? "" : spelled;
    }

    static String operator(String domain, String name) {
        return domain(domain).isEmpty() ? name : domain + "." + name;
    }

    String domain() {
        return domain(proto.getDomain());
    }

    /** The operator's name, after its domain unless that is the default. */
    String operator() {
        return operator(proto.getDomain(), proto.getOpType());
    }

    /** How messages name the node: by its name, or else by its position and its output. */
    String place() {
        String quoted = Words.quote(proto.getOpType());
        String type = quoted.substring(1, quoted.length() - 1);
        if (!proto.getName().isEmpty()) {
            return "node " + Words.quote(proto.getName()) + " (" + type + ")";
        }
        String output = proto.getOutputCount() == 0 ? "" : ", output " + Words.quote(proto.getOutput(0));
        return "node " + index + " (" + type + output + ")";
    }

    private List<GraphProto> subgraphs() {
        return proto.getAttributeList().stream()
                .filter(AttributeProto::hasG)
                .map(AttributeProto::getG)
                .toList();
    }

    /** The names that the node reads, with those that its subgraphs read and do not define themselves. */
    List<String> reads() {
        List<String> names = new ArrayList<>(proto.getInputList());
        for (GraphProto subgraph : subgraphs()) {
            Set<String> outer = new LinkedHashSet<>(outputsOf(subgraph));
            subgraph.getNodeList().forEach(inner -> outer.addAll(new Node(0, inner).reads()));
            subgraph.getNodeList().forEach(inner -> inner.getOutputList().forEach(outer::remove));
            subgraph.getInputList().forEach(input -> outer.remove(input.getName()));
            subgraph.getInitializerList().forEach(weight -> outer.remove(weight.getName()));
            names.addAll(outer);
        }
        return names;
    }

    static List<String> outputsOf(GraphProto graph) {
        return graph.getOutputList().stream().map(ValueInfoProto::getName).toList();
    }
}
