package io.github.nnpt.io.internal.json;

import io.github.nnpt.io.internal.files.InputFiles;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;

/** Tells which reader a file is meant for, where a polynomial and a model are both welcome. */
public final class JsonPeek {
    private JsonPeek() {}

    /** By its key {@code format}, or by its name if it is too broken to show one. It is read only as far as that key. */
    public static boolean isPolynomial(Path file) {
        AtomicReference<String> format = new AtomicReference<>("");
        // Faults, and the rest of the document, are left to the reader that is then chosen.
        var unused = InputFiles.readText(
                file,
                text -> JsonInput.parse(text, json -> {
                    json.object();
                    while ("".equals(format.get()) && json.nextKey()) {
                        if (json.key().equals("format")) {
                            format.set(json.string());
                        }
                        json.skip();
                    }
                    return format;
                }));
        return "".equals(format.get())
                ? file.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                : !NetworkCodec.FORMAT.name().equals(format.get());
    }
}
