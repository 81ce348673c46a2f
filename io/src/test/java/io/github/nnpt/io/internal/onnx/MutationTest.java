package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.io.internal.model.ModelContent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** Whatever is done to a file, reading, expanding and lowering it give a result or a refusal of one line. */
@Tag("small-heap")
class MutationTest {
    private static final ModelProto MODEL = sample();
    private static final long[] AWKWARD = {
        0, 1, -1, 2, -2, 3, 7, 1 << 16, Integer.MAX_VALUE, Long.MAX_VALUE, Long.MIN_VALUE
    };
    private static final List<String> OPERATORS =
            List.of(("Gemm MatMul Conv Einsum Split Slice Pad Tile Expand Gather GatherND"
                            + " GatherElements ScatterND Trilu Concat Transpose Reshape Flatten Squeeze Unsqueeze Range Shape Where Clip"
                            + " ConstantOfShape CumSum ReduceMax ReduceMean Softmax LayerNormalization BatchNormalization Pow Div Log"
                            + " InstanceNormalization GlobalAveragePool PRelu Mod Max Cast If Dropout Equal Round"
                            + " MaxPool AveragePool LpPool ConvTranspose Resize GroupNormalization Attention RNN GRU LSTM ScatterElements"
                            + " OneHot EyeLike DepthToSpace DequantizeLinear Loop Scan IsInf")
                    .split(" ", -1));

    private static ModelProto sample() {
        GraphBuilder g = new GraphBuilder();
        String x = g.node("ai.onnx.ml.Scaler", g.input("x", -1, 2), attribute("scale", new double[] {2, 3}));
        String h = g.node("Elu", g.dense(x, new double[][] {{1, 2}, {3, -4}}, 5, 6), attribute("alpha", 0.5));
        String image = g.node("Reshape", g.node("Concat", h, x, attribute("axis", 1)), g.ints(1, 2, -1));
        String filters = g.tensor(DataType.FLOAT16, 2, 2, 1)
                .setRawData(ByteString.fromHex("003c003e00c00038"))
                .getName();
        String conv =
                g.node("Conv", image, filters, g.vector(1, 2), attribute("pads", dims(0, 1)), attribute("group", 1));
        String part = g.node(
                "Slice", g.node("Transpose", conv, attribute("perm", dims(0, 2, 1))), g.ints(0), g.ints(2), g.ints(1));
        String first = g.node("Split", g.node("Squeeze", part, g.ints(0)), attribute("axis", -1));
        String product = g.node("Einsum", first, g.nextOutput(), attribute("equation", "...j,...j->..."));
        String picked = g.node("Gather", g.node("Pad", product, g.ints(1, 0)), g.ints(2, 1));
        return g.outputs(g.node("Softmax", picked), h).model().build();
    }

    @Property(seed = "20090319", tries = 1000)
    void changedBytes(@ForAll long seed) {
        exercise(() -> read(damaged(MODEL.toByteArray(), new Random(seed))));
    }

    /** Most changes of bytes end in the parser. These reach the rules. */
    @Property(seed = "20090320", tries = 2000)
    void changedFields(@ForAll long seed) {
        Random random = new Random(seed);
        ModelProto.Builder model = MODEL.toBuilder();
        for (int k = random.nextInt(2); k >= 0; k--) {
            rewire(model.getGraphBuilder(), random);
        }
        if (random.nextBoolean()) {
            change(model, random);
        }
        exercise(() -> read(model.build().toByteArray()));
    }

    @Example
    void theSampleIsSoundAndEveryTruncationIsRefused() {
        byte[] file = MODEL.toByteArray();
        assertThat(read(file).expand(new double[] {0.1, 0.2}, 2).outputs()).isEqualTo(4);
        for (int length = 0; length < file.length; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(RefusalException.class)
                    .hasMessageContaining("cut short");
        }
    }

    private static ModelContent read(byte[] bytes) {
        return OnnxReader.read(bytes, Path.of("target", "absent", "model.onnx"), new Cost.Meter("reading"));
    }

    /** Any exception but a refusal passes through, and fails the test. */
    private static void exercise(Supplier<ModelContent> reading) {
        Failure.catching(() -> {
                    ModelContent model = reading.get();
                    double[] point = new double[model.inputNames().size()];
                    Arrays.fill(point, 0.25);
                    Polynomial expansion = model.expand(point, point.length < 20 ? 2 : 0);
                    assertThat(expansion.outputs())
                            .isEqualTo(model.outputNames().size());
                    assertThat(DoubleStream.of(expansion.evaluate(point))).allMatch(Double::isFinite);
                    return model.network();
                })
                .peekLeft(failure -> assertThat(failure.message()).matches("\\P{Cntrl}{10,}"));
    }

    /** Overwrites a few bytes, often with digits, and sometimes cuts the end off. */
    private static byte[] damaged(byte[] file, Random random) {
        byte[] bytes = Arrays.copyOf(file, random.nextInt(10) == 0 ? 1 + random.nextInt(file.length) : file.length);
        for (int k = random.nextInt(3); k >= 0; k--) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
        }
        return bytes;
    }

    private static void rewire(GraphProto.Builder graph, Random random) {
        NodeProto.Builder node = pick(graph.getNodeBuilderList(), random);
        switch (random.nextInt(6)) {
            case 0, 1 -> node.setOpType(pick(OPERATORS, random));
            case 2 -> node.addInput(pick(graph.getInitializerList(), random).getName());
            case 3 -> node.addInput(pick(graph.getNodeList(), random).getName());
            case 4 -> change(node, random);
            default -> change(pick(graph.getInitializerBuilderList(), random), random);
        }
    }

    /** Changes one field, at any depth. */
    private static Message change(Message.Builder message, Random random) {
        List<FieldDescriptor> fields = List.copyOf(message.getAllFields().keySet());
        if (fields.isEmpty()) {
            return message.build();
        }
        FieldDescriptor field = pick(fields, random);
        if (field.isRepeated()) {
            int index = random.nextInt(message.getRepeatedFieldCount(field));
            Object value = changed(message.getRepeatedField(field, index), random);
            return (random.nextInt(4) == 0
                            ? message.addRepeatedField(field, value)
                            : message.setRepeatedField(field, index, value))
                    .build();
        }
        return (random.nextInt(6) == 0
                        ? message.clearField(field)
                        : message.setField(field, changed(message.getField(field), random)))
                .build();
    }

    private static Object changed(Object value, Random random) {
        long awkward = AWKWARD[random.nextInt(AWKWARD.length)];
        if (value instanceof Message inner) {
            return change(inner.toBuilder(), random);
        } else if (value instanceof Long) {
            return awkward;
        } else if (value instanceof Integer) {
            return random.nextInt(24);
        } else if (value instanceof Double) {
            return pick(List.of(0.0, Double.NaN, Double.MAX_VALUE, Double.NEGATIVE_INFINITY), random);
        }
        return value instanceof String
                ? pick(List.of("", "x", "n" + random.nextInt(20), "w" + random.nextInt(20)), random)
                : value;
    }

    private static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
