package io.github.nnpt.bench;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.io.Models;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.github.nnpt.io.internal.onnx.tensor.TensorReader;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * ONNX's own tests of single operators, each of which holds a model, its inputs and the right outputs.
 *
 * <p>A test runs in three ways, which differ in the inputs that make the point; the others become weights. The shape of
 * each output is checked with its values, to the suite's own tolerance.
 */
final class OnnxNodeStudy implements Study {
    private static final String FOLDER = "/usr/share/libonnx-testdata/data/node";
    private static final double RELATIVE = 1e-3;
    private static final double RELATIVE_BFLOAT16 = 0x1p-6;
    private static final double ABSOLUTE = 1e-7;

    /** From the least to the most telling. */
    private enum Verdict {
        REFUSED,
        PASSED,
        WRONG
    }

    private record Way(String name, Predicate<TensorProto> isVariable) {}

    private static final List<Way> WAYS = List.of(
            new Way("all", tensor -> true),
            new Way("the real ones", tensor -> isReal(tensor.getDataType())),
            new Way("none", tensor -> false));

    @Override
    public String name() {
        return "onnx";
    }

    @Override
    public void run(String only, long seed, PrintStream out) throws IOException {
        Path folder = Path.of(System.getenv().getOrDefault("ONNX_NODE_TESTS", FOLDER));
        if (!Files.isDirectory(folder)) {
            out.println("Skipped: install libonnx-testdata, or name the folder of the tests in ONNX_NODE_TESTS.");
            return;
        }
        List<Path> tests;
        try (Stream<Path> all = Files.list(folder)) {
            tests = all.filter(test -> test.getFileName().toString().contains(only))
                    .sorted()
                    .toList();
        }
        List<Seq<Verdict>> rows = new ArrayList<>();
        Path scratch = Files.createTempFile("nnpt-bench", ".onnx");
        try {
            for (Path test : tests) {
                List<Either<Failure, Boolean>> results = new ArrayList<>();
                for (Way way : WAYS) {
                    results.add(agrees(test, way, scratch));
                }
                Seq<Verdict> verdicts = Vector.ofAll(results)
                        .map(result ->
                                result.fold(why -> Verdict.REFUSED, right -> right ? Verdict.PASSED : Verdict.WRONG));
                Verdict overall = verdicts.max().get();
                rows.add(verdicts.append(overall));
                if (overall == Verdict.WRONG) {
                    out.println("- wrong: " + test.getFileName() + " " + verdicts.mkString(", "));
                } else if (overall == Verdict.REFUSED && !only.isEmpty()) {
                    String why = results.get(WAYS.size() - 1).getLeft().message();
                    out.println("- refused: " + test.getFileName() + why.replace(scratch.toString(), ""));
                }
            }
        } finally {
            Files.delete(scratch);
        }
        out.println("\n| inputs in the point | pass | refused | wrong |\n|---|--:|--:|--:|");
        for (int way = 0; way <= WAYS.size(); way++) {
            int column = way;
            Seq<Verdict> verdicts = Vector.ofAll(rows).map(row -> row.get(column));
            out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %d |%n",
                    way < WAYS.size() ? WAYS.get(way).name : "in any of these ways",
                    verdicts.count(Verdict.PASSED::equals),
                    verdicts.count(Verdict.REFUSED::equals),
                    verdicts.count(Verdict.WRONG::equals));
        }
    }

    private static Either<Failure, Boolean> agrees(Path test, Way way, Path scratch) throws IOException {
        ModelProto.Builder model = ModelProto.parseFrom(Files.readAllBytes(test.resolve("model.onnx"))).toBuilder();
        GraphProto.Builder graph = model.getGraphBuilder();
        if (!Stream.concat(graph.getInputList().stream(), graph.getOutputList().stream())
                .allMatch(port -> TensorReader.isSupported(elementType(port)))) {
            return Either.left(Failure.badInput(": an input or an output is not a tensor of numbers"));
        }
        // A model needs an input, even where all of the test's have become weights.
        DoubleStream point = DoubleStream.of(0);
        for (int k = 0; k < graph.getInputCount(); k++) {
            TensorProto tensor = tensor(test, "input_" + k, graph.getInput(k));
            if (way.isVariable.test(tensor) && numbers(tensor).findAny().isPresent()) {
                point = DoubleStream.concat(point, numbers(tensor));
                var shape = graph.getInputBuilder(k)
                        .getTypeBuilder()
                        .getTensorTypeBuilder()
                        .getShapeBuilder()
                        .clear();
                tensor.getDimsList().forEach(size -> shape.addDimBuilder().setDimValue(size));
            } else {
                graph.addInitializer(
                        tensor.toBuilder().setName(graph.getInput(k).getName()));
            }
        }
        graph.addInputBuilder(0)
                .setName("spare input")
                .getTypeBuilder()
                .getTensorTypeBuilder()
                .setElemType(DataType.FLOAT_VALUE)
                .getShapeBuilder();
        boolean coarse = graph.getOutputList().stream().anyMatch(y -> elementType(y) == DataType.BFLOAT16_VALUE);
        double[] expected = askForShapes(test, graph);
        double[] x = point.toArray();
        return Models.read(Files.write(scratch, model.build().toByteArray()))
                .flatMap(read -> read.expand(x, 0))
                .map(polynomial -> agree(polynomial.evaluate(x), expected, coarse ? RELATIVE_BFLOAT16 : RELATIVE));
    }

    /** Follows each output with its shape, and gives the right numbers. Labels beside real outputs are left out. */
    private static double[] askForShapes(Path test, GraphProto.Builder graph) throws IOException {
        List<ValueInfoProto> outputs = List.copyOf(graph.getOutputList());
        boolean anyReal = outputs.stream().anyMatch(output -> isReal(elementType(output)));
        DoubleStream expected = DoubleStream.empty();
        graph.clearOutput();
        for (int k = 0; k < outputs.size(); k++) {
            if (!anyReal || isReal(elementType(outputs.get(k)))) {
                String name = outputs.get(k).getName();
                graph.addNodeBuilder().setOpType("Shape").addInput(name).addOutput("shape of " + name);
                graph.addOutputBuilder().setName(name);
                graph.addOutputBuilder().setName("shape of " + name);
                TensorProto tensor = tensor(test, "output_" + k, outputs.get(k));
                DoubleStream shape = tensor.getDimsList().stream().mapToDouble(Long::doubleValue);
                expected = DoubleStream.concat(expected, DoubleStream.concat(numbers(tensor), shape));
            }
        }
        return expected.toArray();
    }

    private static boolean agree(double[] actual, double[] expected, double relative) {
        return actual.length == expected.length
                && IntStream.range(0, actual.length)
                        .allMatch(k -> Double.isFinite(expected[k])
                                && Math.abs(actual[k] - expected[k]) <= ABSOLUTE + relative * Math.abs(expected[k]));
    }

    private static int elementType(ValueInfoProto port) {
        return port.getType().getTensorType().getElemType();
    }

    private static boolean isReal(int type) {
        return TensorReader.kind(type) == Kind.REAL;
    }

    /** The suite stores bfloat16 as uint16, so the type is the one that the model declares. */
    private static TensorProto tensor(Path test, String name, ValueInfoProto port) throws IOException {
        byte[] bytes = Files.readAllBytes(test.resolve("test_data_set_0").resolve(name + ".pb"));
        return TensorProto.parseFrom(bytes).toBuilder()
                .setDataType(elementType(port))
                .build();
    }

    private static DoubleStream numbers(TensorProto tensor) {
        TensorReader reader = new TensorReader(Path.of(FOLDER), new Cost.Meter("reading a tensor"));
        return Arrays.stream(reader.read(tensor).numbers("values"));
    }
}
