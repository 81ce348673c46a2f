package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.Faults;
import io.github.nnpt.pipeline.internal.ValueStyle;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Validation;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** How to train one ensemble with AdamW. Start from {@link #defaults()} and change it with the {@code with} methods. */
@Value.Immutable
@ValueStyle
public abstract class Training implements WithTraining {
    private static final int MAX_MEMBERS = 10_000;
    private static final int MAX_EPOCHS = 1_000_000;
    private static final int MAX_BATCH = 65_536;

    Training() {}

    /** Where a member's value at the center comes from. */
    public enum Intercept {
        /** From a bias in the last layer. */
        LEARNED,
        /** The member is fitted as net(x) − net(center), for a target that is known to vanish at the center. */
        ZERO,
        /** The last layer has no bias, as in the paper, so the hidden layers supply the value. */
        UNBIASED
    }

    /** The first weights. */
    public enum Initialization {
        /** Weights and biases uniform on ±1/√fan-in. */
        UNIFORM,
        /** Weights and biases normal with variance 2/fan-in, as in the paper. */
        HE_NORMAL
    }

    /** The rows that a member sees. */
    public enum Resampling {
        /** All of them. */
        NONE,
        /** As many, drawn with replacement, so that the members' spread reflects noise in the targets. */
        BOOTSTRAP
    }

    /** How the weights of the last layer end. */
    public enum Readout {
        /** As AdamW left them. */
        TRAINED,
        /**
         * Solved for by weighted least squares, whatever the loss was. The ridge is chosen on the rows that a bootstrap
         * has left out, or else on a tenth that is kept back. A layer of more than 512 neurons stays as trained.
         */
        SOLVED
    }

    public static Training defaults() {
        return ImmutableTraining.builder().build();
    }

    @Value.Default
    public int members() {
        return 4;
    }

    @Value.Default
    public int epochs() {
        return 20;
    }

    @Value.Default
    public int batchSize() {
        return 128;
    }

    @Value.Default
    public Architecture architecture() {
        return Architecture.fixed(64, 64);
    }

    /** The activation of every hidden neuron. Training computes it to about 10⁻⁶, and reads your own from a table. */
    @Value.Default
    public Activation activation() {
        return Activation.GELU;
    }

    @Value.Default
    public Initialization initialization() {
        return Initialization.UNIFORM;
    }

    @Value.Default
    public Intercept intercept() {
        return Intercept.LEARNED;
    }

    @Value.Default
    public Resampling resampling() {
        return Resampling.NONE;
    }

    @Value.Default
    public Readout readout() {
        return Readout.TRAINED;
    }

    /**
     * The root mean square, about the center, to which each input is scaled; targets are then scaled by their standard
     * deviation. With none, the networks see the samples in their own units.
     */
    @Value.Default
    public Option<Double> inputScale() {
        return Option.some(0.3);
    }

    @Value.Default
    public Loss loss() {
        return Loss.absolute();
    }

    @Value.Default
    public Weighting weighting() {
        return Weighting.uniform();
    }

    @Value.Default
    public Schedule schedule() {
        return Schedule.cosine(3e-3, 200);
    }

    /** The largest decoupled weight decay. */
    @Value.Default
    public double weightDecay() {
        return 0;
    }

    /** Each member's decay is drawn log-uniformly from this many powers of ten below {@link #weightDecay()}. */
    @Value.Default
    public double weightDecayDecades() {
        return 0;
    }

    /**
     * This training after several changes, or what is wrong with each of them. A {@code with} method alone refuses at once.
     *
     * <pre>{@code defaults().changed(t -> t.withMembers(members), t -> t.withEpochs(epochs))}</pre>
     */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only copied.
    public final Validation<Seq<String>, Training> changed(UnaryOperator<Training>... changes) {
        return Faults.apply(this, Vector.of(changes));
    }

    static void requireEpochs(int epochs) {
        Require.within("the number of epochs", epochs, 1, MAX_EPOCHS);
    }

    static void requireMembers(int members) {
        Require.within("the number of members", members, 1, MAX_MEMBERS);
    }

    @Value.Check
    void check() {
        Faults.requireNone(
                () -> requireMembers(members()),
                () -> requireEpochs(epochs()),
                () -> Require.within("the batch size", batchSize(), 1, MAX_BATCH),
                () -> inputScale()
                        .forEach(scale -> Require.that(
                                scale > 0 && Double.isFinite(scale),
                                "the input scale must be positive, not %s",
                                scale)),
                () -> Require.that(
                        weightDecay() >= 0 && weightDecayDecades() >= 0,
                        "the weight decay and its decades must not be negative"));
    }
}
