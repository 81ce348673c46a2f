package io.github.nnpt.cli.internal.run;

import static io.github.nnpt.cli.internal.run.Settings.word;
import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.cli.internal.terminal.Progress;
import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Training;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.io.PrintStream;
import java.util.function.Function;

/** Rounds that a plan lists one by one. */
record PlannedRounds(Plan plan) implements Rounds {
    @Override
    public int order() {
        return plan.order();
    }

    @Override
    public Map<String, String> options() {
        return LinkedHashMap.of(
                "--members", acrossRounds(Training::members),
                "--epochs", acrossRounds(Training::epochs),
                "--hidden", acrossRounds(Training::architecture));
    }

    private String acrossRounds(Function<Training, Object> setting) {
        return plan.entries()
                .map(entry -> setting.apply(entry.training()))
                .distinct()
                .mkString("/");
    }

    @Override
    public Seq<Map<String, Object>> describe() {
        return plan.entries().map(PlannedRounds::describe);
    }

    private static Map<String, Object> describe(Plan.Entry entry) {
        Training training = entry.training();
        return LinkedHashMap.<String, Object>of("lowestOrder", entry.lowestOrder(), "order", entry.order())
                .put("members", training.members())
                .put("epochs", training.epochs())
                .put("hidden", training.architecture().toString())
                .put("batchSize", training.batchSize())
                .put("activation", training.activation().name())
                .put("initialization", word(training.initialization()))
                .put("intercept", word(training.intercept()))
                .put("resampling", word(training.resampling()))
                .put("readout", word(training.readout()))
                .put("inputScale", training.inputScale())
                .put("loss", training.loss().toString())
                .put("weighting", training.weighting().toString())
                .put("schedule", training.schedule().toString())
                .put("weightDecay", training.weightDecay())
                .put("weightDecayDecades", training.weightDecayDecades());
    }

    @Override
    public void check(Samples samples) {
        orFail(plan.check(samples));
    }

    @Override
    public Progress progress(PrintStream err) {
        return Progress.of(plan, err);
    }
}
