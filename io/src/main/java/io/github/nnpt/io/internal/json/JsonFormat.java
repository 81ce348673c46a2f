package io.github.nnpt.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import java.io.IOException;

/** The envelope of our files: an object with a format and a version among its keys, which come in any order. */
public record JsonFormat(String name, int version) {

    /** Reads or skips the value of one key. */
    @FunctionalInterface
    public interface Keys {
        void read(String key) throws IOException;
    }

    /** Opens the document's object. */
    public void start(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("format", name);
        json.writeNumberField("version", version);
    }

    /**
     * Passes the other keys on, and refuses a document that lacks a required one. A wrong format or version is the
     * real cause of any other fault, so it is reported first even where it stands last.
     */
    public void read(JsonInput json, Seq<String> required, Keys keys) throws IOException {
        JsonKeys found = new JsonKeys(json);
        RefusalException fault = null;
        while (found.next()) {
            String key = json.key();
            if (key.equals("format")) {
                checkName(json);
            } else if (key.equals("version")) {
                checkVersion(json);
            } else if (fault != null) {
                json.skip();
            } else {
                try {
                    keys.read(key);
                } catch (RefusalException refusal) {
                    if (found.has("format") && found.has("version")) {
                        throw refusal;
                    }
                    fault = refusal;
                    json.skipToDocument();
                }
            }
        }
        Require.that(found.has("format"), "not an %s file: the key 'format' is missing", name);
        if (fault != null) {
            throw fault;
        }
        found.require(required.prepend("version"));
    }

    private void checkName(JsonInput json) throws IOException {
        String found = json.string();
        if (!found.equals(name)) {
            throw json.refusal("expected " + Words.quote(name) + ", but this file is " + Words.quote(found));
        }
    }

    private void checkVersion(JsonInput json) throws IOException {
        int found = json.natural();
        if (found > version) {
            throw json.refusal("version " + found + " needs a newer nnpt; this one reads up to version " + version);
        }
        if (found == 0) {
            throw json.refusal("versions start at 1");
        }
    }
}
