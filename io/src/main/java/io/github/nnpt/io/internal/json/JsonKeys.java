package io.github.nnpt.io.internal.json;

import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.io.IOException;

/** Walks through the keys of one object, and at its end checks that none was missing or misspelt. */
final class JsonKeys {
    private final JsonInput json;
    private List<String> found = List.empty();
    private Option<JsonInput.Place> unknownNumbers = Option.none();

    JsonKeys(JsonInput json) throws IOException {
        this.json = json;
        json.object();
    }

    /** Moves to the value of the next key, and returns false at the end of the object. */
    boolean next() throws IOException {
        boolean more = json.nextKey();
        if (more) {
            found = found.prepend(json.key());
        }
        return more;
    }

    boolean has(String key) {
        return found.contains(key);
    }

    void skipUnknown() throws IOException {
        if (unknownNumbers.isEmpty() && (json.isList() || json.isNumber())) {
            unknownNumbers = Option.some(json.place());
        }
        json.skip();
    }

    /** The refusal shows the keys that are there, so that a typo stands out. */
    void require(Seq<String> required) {
        for (String key : required) {
            if (!has(key)) {
                String others = found.isEmpty() ? "" : "; the keys here are " + Words.quote(found.reverse());
                throw json.refusal("the key " + Words.quote(key) + " is missing" + others);
            }
        }
    }

    /** Where an optional key is absent, numbers under an unknown key may be meant for it, and must not be lost. */
    void refuseMisspelt(String optional) {
        if (!has(optional) && unknownNumbers.isDefined()) {
            throw unknownNumbers
                    .get()
                    .refusal("unknown key; rename it if " + Words.quote(optional) + " is meant, or else remove it");
        }
    }
}
