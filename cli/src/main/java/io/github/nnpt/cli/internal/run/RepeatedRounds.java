package io.github.nnpt.cli.internal.run;

import io.github.nnpt.cli.internal.terminal.Progress;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.PrintStream;

/** The rounds of {@link io.github.nnpt.pipeline.Probing#refine}, which repeat while they pay. */
public record RepeatedRounds(int order, int epochs) implements Rounds {
    @Override
    public Map<String, String> options() {
        return LinkedHashMap.of("--epochs", Integer.toString(epochs));
    }

    @Override
    public Seq<Map<String, Object>> describe() {
        return Vector.rangeClosed(1, order)
                .map(each -> LinkedHashMap.<String, Object>of("order", each, "members", 1, "epochs", epochs)
                        .put("repeated", true));
    }

    @Override
    public Progress progress(PrintStream err) {
        return Progress.byRound(err);
    }
}
