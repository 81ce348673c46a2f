package io.github.nnpt.io.internal.run;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.json.JsonFormat;
import io.github.nnpt.io.internal.json.JsonInput;
import io.github.nnpt.io.internal.json.JsonOutput;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;

/** The file that says which run a folder holds. */
record RunRecord(Map<String, String> identity) {
    private static final String FILE = ".nnpt-run.json";
    private static final JsonFormat FORMAT = new JsonFormat("nnpt-run", 1);

    /** None if the file is missing, damaged or from a newer version. */
    static Option<RunRecord> read(Path folder) {
        return InputFiles.readText(folder.resolve(FILE), text -> JsonInput.parse(text, RunRecord::read))
                .toOption();
    }

    private static RunRecord read(JsonInput json) throws IOException {
        var identity = new java.util.LinkedHashMap<String, String>();
        FORMAT.read(json, List.of("identity"), key -> {
            if (key.equals("identity")) {
                json.object();
                while (json.nextKey()) {
                    identity.put(json.key(), json.string());
                }
            } else {
                json.skip();
            }
        });
        return new RunRecord(LinkedHashMap.ofAll(identity));
    }

    Either<Failure, Path> write(Path folder) {
        return AtomicFiles.write(folder.resolve(FILE), JsonOutput.content(json -> {
            FORMAT.start(json);
            json.writeObjectFieldStart("identity");
            for (Tuple2<String, String> entry : identity) {
                json.writeStringField(entry._1(), entry._2());
            }
            json.writeEndObject();
            json.writeEndObject();
        }));
    }

    /** As in "seed was '1', is now '2'". */
    Seq<String> differencesFrom(RunRecord earlier) {
        return identity.keySet()
                .toVector()
                .appendAll(earlier.identity.keySet())
                .distinct()
                .filter(key -> !identity.get(key).equals(earlier.identity.get(key)))
                .map(key -> Words.printable(key) + " was " + earlier.shown(key) + ", is now " + shown(key));
    }

    private String shown(String key) {
        return identity.get(key).map(Words::quote).getOrElse("not set");
    }
}
