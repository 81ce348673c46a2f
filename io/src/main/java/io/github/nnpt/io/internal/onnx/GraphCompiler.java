package io.github.nnpt.io.internal.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.FunctionProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.rules.Call;
import io.github.nnpt.io.internal.onnx.rules.Compilation;
import io.github.nnpt.io.internal.onnx.rules.ElementTypes;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.vavr.collection.Vector;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs the rules of a graph's nodes, and inlines model-local functions and subgraphs. */
final class GraphCompiler {
    private static final int MAX_DEPTH = 32;

    private final Map<String, FunctionProto> functions;
    private final Map<String, Long> opsets;
    private final Compilation workspace;

    /** Where nodes run: the names in sight, the attributes of the function's caller, and how deep they are nested. */
    private record Frame(Namespace scope, Map<String, AttributeProto> bindings, int depth) {
        Frame {
            Require.that(depth <= MAX_DEPTH, "functions and branches nest deeper than the limit of %d", MAX_DEPTH);
        }
    }

    GraphCompiler(ModelProto model, Compilation workspace) {
        this.workspace = workspace;
        this.functions = new HashMap<>();
        this.opsets = new HashMap<>();
        for (FunctionProto function : model.getFunctionsList()) {
            functions.put(
                    key(Node.operator(function.getDomain(), function.getName()), function.getOverload()), function);
            function.getOpsetImportList().forEach(this::addOpset);
        }
        model.getOpsetImportList().forEach(this::addOpset);
        if (model.getIrVersion() < 3) {
            opsets.putIfAbsent("", 1L);
        }
    }

    private void addOpset(OperatorSetIdProto opset) {
        opsets.put(Node.domain(opset.getDomain()), opset.getVersion());
    }

    private static String key(String operator, String overload) {
        return operator + ":" + overload;
    }

    private @Nullable FunctionProto functionOf(Node node) {
        return functions.get(key(node.operator(), node.proto().getOverload()));
    }

    /** Refuses, with all of their names, if the outputs need operators that have no rule. Subgraphs wait their turn. */
    void requireOperators(GraphProto graph, List<String> outputs) {
        SortedSet<String> lacking = new TreeSet<>();
        Set<FunctionProto> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Node> pending = new ArrayDeque<>(order(graph.getNodeList(), outputs));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            FunctionProto function = functionOf(node);
            if (function != null && seen.add(function)) {
                pending.addAll(order(function.getNodeList(), function.getOutputList()));
            } else if (function == null && ruleOf(node) == null) {
                lacking.add(node.operator());
            }
        }
        Require.that(
                lacking.isEmpty(),
                "the graph needs %s that nnpt lacks: %s",
                Words.count(lacking.size(), "operator"),
                Vector.ofAll(lacking).map(Words::quote).mkString(", "));
    }

    private static @Nullable OperatorRule ruleOf(Node node) {
        return OperatorRule.find(node.domain(), node.proto().getOpType());
    }

    private List<Node> order(List<NodeProto> nodes, List<String> outputs) {
        workspace.spendNodes(nodes.size());
        return NodeOrder.of(nodes, outputs);
    }

    /** The outputs of the main graph, whose inputs and weights are in the scope. */
    List<OnnxTensor> compile(GraphProto graph, List<String> outputs, Namespace scope) {
        return run(graph.getNodeList(), outputs, new Frame(scope, Map.of(), 0));
    }

    private List<OnnxTensor> run(List<NodeProto> nodes, List<String> outputs, Frame frame) {
        for (Node node : order(nodes, outputs)) {
            List<OnnxTensor> results = Places.within(node.place(), () -> apply(node, frame));
            for (int k = 0; k < node.proto().getOutputCount(); k++) {
                int index = k;
                frame.scope.define(node.proto().getOutput(k), () -> {
                    Require.that(index < results.size(), "output %d of %s is not supported", index, node.place());
                    return results.get(index);
                });
            }
        }
        return outputs.stream().map(frame.scope::get).toList();
    }

    private List<OnnxTensor> apply(Node node, Frame frame) {
        List<Optional<OnnxTensor>> inputs =
                node.proto().getInputList().stream().map(frame.scope::find).toList();
        Map<String, AttributeProto> attributes = attributes(node, frame);
        workspace.spendWork(inputs.stream()
                .flatMap(Optional::stream)
                .mapToDouble(x -> x.size() + 100)
                .sum());
        FunctionProto function = functionOf(node);
        if (function != null) {
            return inline(function, inputs, attributes, frame.depth + 1);
        }
        Long opset = opsets.get(node.domain());
        Require.that(opset != null || !node.domain().isEmpty(), "the model names no opset; it may be cut short");
        Call call = new Call(
                inputs,
                attributes,
                node.proto().getOutputCount(),
                opset == null ? 1 : opset,
                workspace,
                (graph, arguments) -> {
                    List<OnnxTensor> results = enter(graph, arguments, frame);
                    workspace.tape.enter(node.place());
                    return results;
                });
        OperatorRule rule = ruleOf(node);
        if (rule == null) {
            throw Require.refusal("nnpt lacks this operator");
        }
        workspace.tape.enter(node.place());
        return ElementTypes.apply(node.operator(), rule, call);
    }

    private Map<String, AttributeProto> attributes(Node node, Frame frame) {
        workspace.spendWork(100.0 * node.proto().getAttributeCount());
        Map<String, AttributeProto> attributes = new HashMap<>();
        for (AttributeProto attribute : node.proto().getAttributeList()) {
            String reference = attribute.getRefAttrName();
            AttributeProto value = reference.isEmpty() ? attribute : frame.bindings.get(reference);
            if (value != null) {
                attributes.put(attribute.getName(), value);
            }
        }
        return attributes;
    }

    private List<OnnxTensor> inline(
            FunctionProto function, List<Optional<OnnxTensor>> inputs, Map<String, AttributeProto> given, int depth) {
        // Each call reads the whole body again, however few of its nodes run.
        workspace.spendWork(10.0 * function.getSerializedSize());
        Namespace scope = new Namespace(null);
        for (int k = 0; k < function.getInputCount(); k++) {
            String name = function.getInput(k);
            Optional<OnnxTensor> input = k < inputs.size() ? inputs.get(k) : Optional.empty();
            input.ifPresentOrElse(tensor -> scope.define(name, () -> tensor), () -> scope.omit(name));
        }
        Map<String, AttributeProto> bindings = new HashMap<>(given);
        function.getAttributeProtoList().forEach(standard -> bindings.putIfAbsent(standard.getName(), standard));
        return run(function.getNodeList(), function.getOutputList(), new Frame(scope, bindings, depth));
    }

    private List<OnnxTensor> enter(GraphProto graph, List<OnnxTensor> arguments, Frame frame) {
        Require.that(
                graph.getInputCount() == arguments.size(),
                "its subgraph takes %s, but gets %d",
                Words.count(graph.getInputCount(), "input"),
                arguments.size());
        // Each trip of a loop reads the whole body again, and counts even if that is empty.
        workspace.spendWork(graph.getSerializedSize());
        workspace.spendNodes(2);
        requireOperators(graph, Node.outputsOf(graph));
        Namespace scope = new Namespace(frame.scope);
        scope.defineInitializers(graph, workspace.tensors);
        for (int k = 0; k < arguments.size(); k++) {
            OnnxTensor argument = arguments.get(k);
            scope.define(graph.getInput(k).getName(), () -> argument);
        }
        return run(graph.getNodeList(), Node.outputsOf(graph), new Frame(scope, frame.bindings, frame.depth + 1));
    }
}
