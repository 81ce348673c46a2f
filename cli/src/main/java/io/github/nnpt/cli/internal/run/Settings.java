package io.github.nnpt.cli.internal.run;

import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Training;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Function;

/**
 * Everything that decides the results of a run.
 *
 * @param arguments the command line that repeats it, without the program's name and the output folder
 * @param particulars what only this command has, such as the recipe
 */
public record Settings(Seq<String> arguments, Map<String, String> particulars, Plan plan, Series start) {

    /** As a POSIX shell takes it. */
    String commandLine() {
        return arguments
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .mkString("nnpt ", " ", "");
    }

    /** Two runs with the same identity may share their members. The names are what a refusal shows. */
    Map<String, String> identity() {
        Map<String, String> common = LinkedHashMap.of(
                "--order", Integer.toString(plan.order()),
                "--members", acrossRounds(Training::members),
                "--epochs", acrossRounds(Training::epochs),
                "--hidden", acrossRounds(Training::architecture),
                "--seed", Long.toString(start.seed().value()),
                "--at", Vector.ofAll(start.center()).mkString(","),
                "the digest of the samples", digestOfSamples(),
                "the digest of other settings", digestOfOtherSettings());
        return LinkedHashMap.of("the command", arguments.head())
                .merge(particulars)
                .merge(common);
    }

    private String acrossRounds(Function<Training, Object> setting) {
        return plan.entries()
                .map(entry -> setting.apply(entry.training()))
                .distinct()
                .mkString("/");
    }

    /** For summary.json. */
    Map<String, Object> configuration() {
        Samples samples = start.samples();
        return LinkedHashMap.<String, Object>of("command", arguments.head(), "commandLine", commandLine())
                .merge(particulars)
                .put("order", plan.order())
                .put("seed", start.seed().value())
                .put("inputs", samples.inputNames())
                .put("targets", samples.targetNames())
                .put("center", Vector.ofAll(start.center()))
                .put("trainingRows", samples.rows())
                .put("testRows", start.testSamples().rows())
                .put("rounds", plan.entries().map(Settings::describe));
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

    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Changes when a release changes a recipe, but not with the options that have entries of their own. */
    private String digestOfOtherSettings() {
        MessageDigest digest = sha256();
        plan.entries()
                .map(entry -> describe(entry)
                        .removeAll(Vector.of("members", "epochs", "hidden"))
                        .values()
                        .mkString(";"))
                .forEach(text -> digest.update(text.getBytes(StandardCharsets.UTF_8)));
        return shortForm(digest);
    }

    /** Of the names and numbers, so the same table saved another way is the same data. */
    private String digestOfSamples() {
        MessageDigest digest = sha256();
        for (Samples samples : Vector.of(start.samples(), start.testSamples())) {
            digest.update(samples.inputNames()
                    .appendAll(samples.targetNames())
                    .mkString("\0")
                    .getBytes(StandardCharsets.UTF_8));
            ByteBuffer cells = ByteBuffer.allocate(Double.BYTES * (samples.inputs() + samples.outputs()));
            for (int row = 0; row < samples.rows(); row++) {
                cells.clear().asDoubleBuffer().put(samples.point(row)).put(samples.targets(row));
                digest.update(cells);
            }
        }
        return shortForm(digest);
    }

    /** Stands for some numbers in a run's identity. */
    public static String digest(Seq<double[]> arrays) {
        MessageDigest digest = sha256();
        for (double[] numbers : arrays) {
            ByteBuffer cells = ByteBuffer.allocate(Double.BYTES * numbers.length);
            cells.asDoubleBuffer().put(numbers);
            digest.update(cells);
        }
        return shortForm(digest);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    private static String shortForm(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }
}
