package io.github.nnpt.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.InputFiles;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A cursor in a JSON text. Each method reads the value under it, or refuses with the line, the path and the cause. */
public final class JsonInput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER, StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            // Python writes NaN. Parsing it lets the refusal name its place.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(64)
                    .maxStringLength(1 << 20)
                    .maxDocumentLength(4L << 30)
                    .build())
            .build();

    private final JsonParser parser;

    private JsonInput(JsonParser parser) {
        this.parser = parser;
    }

    /** Reads the value under the cursor. */
    @FunctionalInterface
    public interface Item<T> {
        T read() throws IOException;
    }

    /** Where a value stands, as in {@code line 4, layers[0].bias}. */
    public record Place(int line, String path) {
        public RefusalException refusal(String cause) {
            return Require.refusal("line %d%s: %s", line, path.isEmpty() ? "" : ", " + path, cause);
        }
    }

    /** Reads a text that holds exactly one value. */
    public static <T> T parse(Reader text, InputFiles.Reading<JsonInput, T> reading) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            JsonInput json = new JsonInput(parser);
            try {
                Require.that(parser.nextToken() != null, "the file is empty");
                T value = reading.from(json);
                if (parser.nextToken() != null) {
                    throw json.refusal("more follows the end of the document");
                }
                return value;
            } catch (JsonProcessingException e) {
                throw json.malformed(e);
            }
        }
    }

    private RefusalException malformed(JsonProcessingException error) {
        String message = error.getOriginalMessage();
        boolean cut = error instanceof JsonEOFException || message.startsWith("Unexpected end-of-input");
        String plain = message.replaceAll(", from `.*`| \\(for \\w+ starting at .*|:? enable `.*| \\(not recog.*", "");
        Place place = new Place(parser.currentLocation().getLineNr(), path(parser.getParsingContext()));
        return place.refusal(cut ? "the file ends too soon" : "cannot be read as JSON: " + Words.printable(plain));
    }

    public int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    public Place place() {
        return new Place(line(), path(parser.getParsingContext()));
    }

    private static String path(JsonStreamContext context) {
        if (context.inRoot()) {
            return "";
        }
        String parent = path(context.getParent());
        if (context.inArray()) {
            return context.hasCurrentIndex() ? parent + "[" + context.getCurrentIndex() + "]" : parent;
        }
        String key = context.getCurrentName();
        return key == null ? parent : parent + (parent.isEmpty() ? "" : ".") + Words.printable(key);
    }

    public RefusalException refusal(String cause) {
        return place().refusal(cause);
    }

    /** Enters an object, whose keys {@link #nextKey} then visits. */
    public void object() throws IOException {
        expect(parser.isExpectedStartObjectToken(), "an object");
    }

    /** Moves to the value of the next key, and returns false at the end of the object. */
    public boolean nextKey() throws IOException {
        return parser.nextToken() == JsonToken.FIELD_NAME && parser.nextToken() != null;
    }

    public String key() throws IOException {
        return parser.currentName();
    }

    /** Enters a list, whose items {@link #nextItem} then visits. */
    public void list() throws IOException {
        expect(isList(), "a list");
    }

    /** Moves to the next item, and returns false at the end of the list. */
    public boolean nextItem(int limit) throws IOException {
        JsonStreamContext list = parser.getParsingContext();
        if (parser.nextToken() == JsonToken.END_ARRAY) {
            return false;
        }
        if (list.getCurrentIndex() >= limit) {
            throw refusal("the list is longer than the limit of " + Words.count(limit, "item"));
        }
        return true;
    }

    public <T> Seq<T> listOf(int limit, Item<T> item) throws IOException {
        list();
        List<T> items = new ArrayList<>();
        while (nextItem(limit)) {
            items.add(item.read());
        }
        return Vector.ofAll(items);
    }

    public double[] numbers(int limit) throws IOException {
        expect(isList(), "a list of numbers");
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (nextItem(limit)) {
            numbers.add(number());
        }
        return numbers.build().toArray();
    }

    /** A finite number. */
    public double number() throws IOException {
        expect(isNumber(), "a number");
        // The text of an integer keeps the sign of -0.
        double number = parser.hasToken(JsonToken.VALUE_NUMBER_INT)
                ? Double.parseDouble(parser.getText())
                : parser.getDoubleValue();
        if (!Double.isFinite(number)) {
            throw refusal(Words.quote(parser.getText()) + " is not a finite number");
        }
        return number;
    }

    /** A whole number from 0, which may be written as 2.0. */
    public int natural() throws IOException {
        double number = number();
        expect(number >= 0 && number == (int) number, "a whole number from 0 to " + Integer.MAX_VALUE);
        return (int) number;
    }

    public String string() throws IOException {
        expect(parser.hasToken(JsonToken.VALUE_STRING), "text in quotes");
        return parser.getText();
    }

    public boolean isList() {
        return parser.isExpectedStartArrayToken();
    }

    public boolean isNumber() {
        return parser.currentToken().isNumeric();
    }

    public boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    public void skip() throws IOException {
        parser.skipChildren();
    }

    /** Gives up on a value, however deep inside it the cursor is, and goes back to the keys of the document. */
    void skipToDocument() throws IOException {
        while (parser.getParsingContext().getNestingDepth() > 1) {
            parser.nextToken();
        }
    }

    private void expect(boolean holds, String expected) throws IOException {
        if (!holds) {
            String found =
                    switch (parser.currentToken()) {
                        case START_ARRAY -> "a list";
                        case START_OBJECT -> "an object";
                        case VALUE_STRING -> "the text " + Words.quote(parser.getText());
                        default -> parser.getText();
                    };
            throw refusal("expected " + expected + ", but found " + found);
        }
    }
}
