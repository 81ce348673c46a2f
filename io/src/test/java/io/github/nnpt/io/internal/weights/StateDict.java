package io.github.nnpt.io.internal.weights;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds safetensors files. */
public final class StateDict {
    private final List<String> entries = new ArrayList<>(List.of("\"__metadata__\":{\"format\":\"pt\"}"));
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();

    StateDict tensor(String name, String dtype, String shape, byte[] bytes) {
        int begin = data.size();
        data.writeBytes(bytes);
        entries.add("\"" + name + "\":{\"dtype\":\"" + dtype + "\",\"shape\":" + shape + ",\"data_offsets\":[" + begin
                + "," + data.size() + "]}");
        return this;
    }

    StateDict floats(String name, String shape, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return tensor(name, "F32", shape, bytes.array());
    }

    /** A layer whose weights are 1, 2, 3, … and whose biases are 0. */
    public StateDict layer(String name, int inputs, int outputs) {
        double[] weights =
                IntStream.rangeClosed(1, inputs * outputs).asDoubleStream().toArray();
        return floats(name + ".bias", "[" + outputs + "]", new double[outputs])
                .floats(name + ".weight", "[" + outputs + "," + inputs + "]", weights);
    }

    public byte[] bytes() {
        byte[] header = ("{" + String.join(",", entries) + "}   ").getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(Long.BYTES + header.length + data.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(header.length)
                .put(header)
                .put(data.toByteArray())
                .array();
    }
}
