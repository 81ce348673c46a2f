package io.github.nnpt.cli.internal.option;

import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.internal.Faults;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code born} and {@code fit} share, as a mixin. */
public final class TrainingOptions {
    private static final int MAX_THREADS = 1024;

    @Option(names = "--order", paramLabel = "N", description = "The highest order to learn.")
    private @Nullable Integer order;

    @Option(names = "--members", paramLabel = "M", description = "Networks in each ensemble.")
    private @Nullable Integer members;

    @Option(names = "--epochs", paramLabel = "E", description = "Passes of each network over the samples.")
    private @Nullable Integer epochs;

    @Option(names = "--hidden", paramLabel = "W,W,...", description = "The hidden widths of every network.")
    private @Nullable String hidden;

    @Option(names = "--seed", paramLabel = "S", description = "Decides everything random. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "T",
            description = "Networks trained at once; results do not depend on it. Default: the cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: one in nnpt-runs.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace a different run in that folder.")
    private boolean force;

    public int order(int usual, int least) {
        return order(usual, least, Plan.MAX_ORDER);
    }

    public int order(int usual, int least, int most) {
        int chosen = order == null ? usual : order;
        Require.within("--order", chosen, least, most);
        return chosen;
    }

    public boolean shapesNetworks() {
        return members != null || epochs != null || hidden != null;
    }

    /** For a recipe that chooses the number and the size of its networks itself, and so refuses those options. */
    public int epochsAlone(String recipe, int usual) {
        Require.that(
                members == null && hidden == null,
                "%s does not go with %s, which trains one network in a round and sizes it by the terms",
                members == null ? "--hidden" : "--members",
                recipe);
        return epochs == null ? usual : epochs;
    }

    public Seed seed() {
        return Seed.of(seed);
    }

    public int threads() {
        Require.within("--threads", threads, 1, MAX_THREADS);
        return threads;
    }

    public Path out(String usualName) {
        return out == null ? Path.of("nnpt-runs", usualName) : out;
    }

    public boolean force() {
        return force;
    }

    /** Refuses all bad values at once, before any work. */
    public void check() {
        Faults.requireNone(this::threads, () -> order(0, 0), () -> adjust(Training.defaults()));
    }

    /** The training, with whatever the options say in place of its own settings. */
    public Training adjust(Training usual) {
        return Faults.orRefuse(usual.changed(
                under("--members", members, Training::withMembers),
                under("--epochs", epochs, Training::withEpochs),
                under(
                        "--hidden",
                        hidden,
                        (training, text) -> training.withArchitecture(Architecture.fixed(widths(text))))));
    }

    private static <T> UnaryOperator<Training> under(
            String flag, @Nullable T value, BiFunction<Training, T, Training> change) {
        return training -> value == null ? training : Places.within(flag, () -> change.apply(training, value));
    }

    private static int[] widths(String text) {
        Require.that(
                text.matches("\\s*\\d{1,9}\\s*(,\\s*\\d{1,9}\\s*){0,999}"),
                "%s is not a list of widths, such as 128,128",
                Words.quote(text));
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    /** The arguments that repeat a run of this order. */
    public Seq<String> arguments(int chosenOrder) {
        return Vector.of("--order", Integer.toString(chosenOrder))
                .appendAll(given("--members", members))
                .appendAll(given("--epochs", epochs))
                .appendAll(given("--hidden", hidden))
                .appendAll(given("--seed", seed));
    }

    private static Seq<String> given(String flag, @Nullable Object value) {
        return value == null ? Vector.empty() : Vector.of(flag, value.toString());
    }
}
