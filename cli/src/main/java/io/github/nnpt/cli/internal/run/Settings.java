package io.github.nnpt.cli.internal.run;

import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Series;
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

/**
 * Everything that decides the results of a run.
 *
 * @param arguments the command line that repeats it, without the program's name and the output folder
 * @param particulars what only this command has, such as the recipe
 */
public record Settings(Seq<String> arguments, Map<String, String> particulars, Rounds rounds, Series start) {

    public Settings(Seq<String> arguments, Map<String, String> particulars, Plan plan, Series start) {
        this(arguments, particulars, new PlannedRounds(plan), start);
    }

    /** As a POSIX shell takes it. */
    String commandLine() {
        return arguments
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .mkString("nnpt ", " ", "");
    }

    /** Two runs with the same identity may share their members. The names are what a refusal shows. */
    Map<String, String> identity() {
        Map<String, String> common = LinkedHashMap.of(
                "--seed", Long.toString(start.seed().value()),
                "--at", Vector.ofAll(start.center()).mkString(","),
                "the digest of the samples", digestOfSamples(),
                "the digest of other settings", digestOfOtherSettings());
        return LinkedHashMap.of("the command", arguments.head())
                .merge(particulars)
                .put("--order", Integer.toString(rounds.order()))
                .merge(rounds.options())
                .merge(common);
    }

    /** For summary.json. */
    Map<String, Object> configuration() {
        Samples samples = start.samples();
        return LinkedHashMap.<String, Object>of("command", arguments.head(), "commandLine", commandLine())
                .merge(particulars)
                .put("order", rounds.order())
                .put("seed", start.seed().value())
                .put("inputs", samples.inputNames())
                .put("targets", samples.targetNames())
                .put("center", Vector.ofAll(start.center()))
                .put("trainingRows", samples.rows())
                .put("testRows", start.testSamples().rows())
                .put("rounds", rounds.describe());
    }

    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Changes when a release changes a recipe, but not with the options that have entries of their own. */
    private String digestOfOtherSettings() {
        MessageDigest digest = sha256();
        rounds.describe()
                .map(round -> round.removeAll(Vector.of("members", "epochs", "hidden"))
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
