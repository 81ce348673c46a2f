package io.github.nnpt.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import io.github.nnpt.io.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.Writer;

/**
 * Writes JSON with a line for each key of the document and for each object or array in a list, so a row of weights or
 * a term is one line. Numbers have the shortest digits that read back exactly, the same on every JDK.
 */
public final class JsonOutput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private JsonOutput() {}

    /** Writes one JSON value. */
    @FunctionalInterface
    public interface Value {
        void writeTo(JsonGenerator json) throws IOException;
    }

    /** The value and a final newline, as the content of a file. */
    public static AtomicFiles.Content content(Value value) {
        return out -> write(out, value);
    }

    private static void write(Writer out, Value value) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out).setPrettyPrinter(new Layout())) {
            value.writeTo(json);
            json.writeRaw('\n');
        }
    }

    /** Opens an object in a list, on a line of its own. */
    public static void startItem(JsonGenerator json) throws IOException {
        ((Layout) json.getPrettyPrinter()).breakLine = true;
        json.writeStartObject();
    }

    /** Writes numbers in a list, on a line of their own. */
    public static void row(JsonGenerator json, double[] numbers) throws IOException {
        ((Layout) json.getPrettyPrinter()).breakLine = true;
        json.writeArray(numbers, 0, numbers.length);
    }

    public static void numbers(JsonGenerator json, String key, double[] numbers) throws IOException {
        json.writeFieldName(key);
        json.writeArray(numbers, 0, numbers.length);
    }

    public static void strings(JsonGenerator json, String key, Iterable<String> strings) throws IOException {
        json.writeArrayFieldStart(key);
        for (String string : strings) {
            json.writeString(string);
        }
        json.writeEndArray();
    }

    private static final class Layout extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        private boolean breakLine;

        @Override
        public void writeStartObject(JsonGenerator json) throws IOException {
            open(json, '{');
        }

        @Override
        public void writeStartArray(JsonGenerator json) throws IOException {
            open(json, '[');
        }

        private void open(JsonGenerator json, char bracket) throws IOException {
            if (breakLine) {
                json.writeRaw("\n" + " ".repeat(json.getOutputContext().getNestingDepth() - 1));
                breakLine = false;
            }
            json.writeRaw(bracket);
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            JsonStreamContext object = json.getOutputContext();
            json.writeRaw(object.getParent().inRoot() ? ",\n " : ", ");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(breakLine ? "," : ", ");
        }
    }
}
