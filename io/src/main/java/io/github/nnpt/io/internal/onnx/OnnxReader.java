package io.github.nnpt.io.internal.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.model.NameChoice;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.Compilation;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.github.nnpt.io.internal.onnx.tensor.TensorReader;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads an ONNX file as a function from its flattened inputs to its flattened outputs. */
public final class OnnxReader {

    /** The output tensors that a refusal tries one by one. */
    private static final int MAX_TRIED = 16;

    private final GraphProto graph;
    private final Compilation workspace;
    private final List<String> notes = new ArrayList<>();
    private final Set<Integer> leadingSizes = new LinkedHashSet<>();

    private OnnxReader(GraphProto graph, Compilation workspace) {
        this.graph = graph;
        this.workspace = workspace;
    }

    /** The path serves only to find external data. */
    public static OnnxModel read(byte[] bytes, Path path, Cost.Meter budget) {
        return read(bytes, path, budget, Vector.empty());
    }

    /** Compiles only the output tensors that a {@link NameChoice} draws on, or all for an empty one. */
    public static OnnxModel read(byte[] bytes, Path path, Cost.Meter budget, Seq<String> choice) {
        ModelProto model = parse(bytes);
        Require.that(model.hasGraph(), "this is not a whole ONNX file: it has no graph, and may be cut short");
        try {
            return compile(model, path, budget, choice);
        } catch (RefusalException refusal) {
            Seq<String> tensors = Vector.ofAll(model.getGraph().getOutputList())
                    .reject(OnnxReader::isLabel)
                    .map(ValueInfoProto::getName);
            Seq<String> sound = tensors.take(tensors.size() > 1 ? MAX_TRIED : 0)
                    .filter(tensor -> Failure.catching(
                                    () -> compile(model, path, new Cost.Meter("reading"), Vector.of(tensor)))
                            .isRight());
            throw sound.isEmpty()
                    ? refusal
                    : Remedy.CHOOSE_OUTPUTS.refusal(
                            "%s. These outputs would work: %s",
                            String.valueOf(refusal.getMessage()), Words.quote(sound));
        }
    }

    private static OnnxModel compile(ModelProto model, Path path, Cost.Meter budget, Seq<String> choice) {
        Compilation workspace = new Compilation(path, budget);
        return new OnnxReader(model.getGraph(), workspace).read(new GraphCompiler(model, workspace), choice);
    }

    private static ModelProto parse(byte[] bytes) {
        // Aliasing lets the weights stay where they are in the file's bytes, which nobody changes.
        CodedInputStream stream = UnsafeByteOperations.unsafeWrap(bytes).newCodedInput();
        stream.enableAliasing(true);
        try {
            return ModelProto.parseFrom(stream);
        } catch (IOException e) {
            throw Require.refusal(
                    "this is not a whole ONNX file: it is cut short or damaged near byte %,d of %,d",
                    stream.getTotalBytesRead(), bytes.length);
        }
    }

    private OnnxModel read(GraphCompiler compiler, Seq<String> choice) {
        List<String> outputs = drawnOn(differentiableOutputs(), choice);
        compiler.requireOperators(graph, outputs);
        Namespace scope = new Namespace(null);
        scope.defineInitializers(graph, workspace.tensors);
        Seq<String> inputNames = defineInputs(scope);
        List<OnnxTensor> results = compiler.compile(graph, outputs, scope);
        PortNames outputNames = new PortNames(workspace.budget);
        List<Expr> cells = new ArrayList<>();
        for (int k = 0; k < results.size(); k++) {
            OnnxTensor result = results.get(k);
            outputNames.add(outputs.get(k), result.size());
            IntStream.range(0, result.size()).mapToObj(result::get).forEach(cells::add);
        }
        Require.that(!cells.isEmpty(), "the graph has no outputs");
        return new OnnxModel(workspace.tape.finish(cells), inputNames, outputNames.all(), Vector.ofAll(notes), batch());
    }

    /** All tensors if a name is unknown, so that its refusal can list them. */
    private static List<String> drawnOn(List<String> tensors, Seq<String> choice) {
        Seq<String> named = choice.map(text -> tensors.contains(text) ? text : NameChoice.tensorOf(text));
        return !named.isEmpty() && named.forAll(tensors::contains)
                ? tensors.stream().filter(named::contains).toList()
                : tensors;
    }

    /** A first axis that every input has before others, with one fixed size. */
    private int batch() {
        return leadingSizes.size() == 1 ? leadingSizes.iterator().next() : 1;
    }

    /** A classifier's labels stand beside its probabilities, and have no derivatives. */
    private List<String> differentiableOutputs() {
        Map<Boolean, List<String>> byIsLabel = graph.getOutputList().stream()
                .collect(Collectors.partitioningBy(
                        OnnxReader::isLabel, Collectors.mapping(ValueInfoProto::getName, Collectors.toList())));
        List<String> labels = byIsLabel.getOrDefault(true, List.of());
        List<String> real = byIsLabel.getOrDefault(false, List.of());
        if (real.isEmpty() || labels.isEmpty()) {
            return Node.outputsOf(graph);
        }
        notes.add("outputs that are not real numbers are left out: " + Words.quote(Vector.ofAll(labels)));
        return real;
    }

    private static boolean isLabel(ValueInfoProto output) {
        int type = output.getType().getTensorType().getElemType();
        return type == DataType.STRING_VALUE
                || (TensorReader.isSupported(type) && TensorReader.kind(type) != Kind.REAL);
    }

    /** Old exporters list the weights among the inputs, so an input with a stored value is none. */
    private Seq<String> defineInputs(Namespace scope) {
        PortNames names = new PortNames(workspace.budget);
        List<String> booleans = new ArrayList<>();
        List<String> integers = new ArrayList<>();
        List<ValueInfoProto> inputs = graph.getInputList().stream()
                .filter(input -> !scope.defines(input.getName()))
                .toList();
        for (ValueInfoProto input : inputs) {
            OnnxTensor tensor = Places.within("input " + Words.quote(input.getName()), () -> variables(input, names));
            scope.define(input.getName(), () -> tensor);
            if (tensor.kind() != Kind.REAL) {
                (tensor.kind() == Kind.INTEGER ? integers : booleans).add(input.getName());
            }
        }
        Require.that(!names.all().isEmpty(), "the graph has no inputs");
        if (!integers.isEmpty()) {
            notes.add(
                    "integer inputs are treated as real numbers, and held fixed in indices, comparisons and divisions by them: "
                            + Words.quote(Vector.ofAll(integers)));
        }
        if (!booleans.isEmpty()) {
            notes.add("boolean inputs are held fixed, as false at 0 and true elsewhere: "
                    + Words.quote(Vector.ofAll(booleans)));
        }
        return names.all();
    }

    private OnnxTensor variables(ValueInfoProto input, PortNames names) {
        TypeProto.Tensor type = input.getType().getTensorType();
        Require.that(type.hasShape(), "it is not a tensor with a declared shape");
        Kind kind = TensorReader.kind(type.getElemType());
        long[] declared = type.getShape().getDimList().stream()
                .mapToLong(TensorShapeProto.Dimension::getDimValue)
                .toArray();
        Dims shape =
                Dims.of(Arrays.stream(declared).map(dim -> Math.max(1, dim)).toArray());
        if (Arrays.stream(declared).skip(1).anyMatch(dim -> dim < 1)) {
            notes.add("input " + Words.quote(input.getName()) + " has sizes that are not fixed; its shape is taken as "
                    + shape);
        }
        leadingSizes.add(declared.length > 1 ? shape.dim(0) : 1);
        names.add(input.getName(), shape.size());
        return OnnxTensor.tabulate(workspace.budget, kind, shape, offset -> {
                    Expr number = workspace.tape.input();
                    return kind == Kind.BOOLEAN
                            ? number.held().equalTo(Expr.ZERO).not()
                            : number;
                })
                .typed(TensorReader.type(type.getElemType()));
    }
}
