package io.github.nnpt.io.internal.run;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.github.nnpt.io.internal.json.JsonFormat;
import io.github.nnpt.io.internal.json.JsonOutput;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.io.IOException;

/** Writes the {@code nnpt-summary} format from a tree of maps, sequences, options, strings, numbers and booleans. */
public final class SummaryJson {
    private static final JsonFormat FORMAT = new JsonFormat("nnpt-summary", 1);

    private SummaryJson() {}

    /** An empty option, and a number that is not finite, become null. */
    public static AtomicFiles.Content content(Map<String, Object> summary) {
        return JsonOutput.content(json -> {
            FORMAT.start(json);
            finishObject(json, summary);
        });
    }

    private static void finishObject(JsonGenerator json, Map<?, ?> fields) throws IOException {
        for (Tuple2<?, ?> field : fields) {
            json.writeFieldName(field._1().toString());
            write(json, field._2());
        }
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> fields) {
            if (json.getOutputContext().inArray()) {
                JsonOutput.startItem(json);
            } else {
                json.writeStartObject();
            }
            finishObject(json, fields);
        } else if (value instanceof Seq<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Option<?> option && option.isDefined()) {
            write(json, option.get());
        } else if (value instanceof Option<?> || (value instanceof Double number && !Double.isFinite(number))) {
            json.writeNull();
        } else {
            json.writeObject(value);
        }
    }
}
