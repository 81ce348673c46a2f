package io.github.nnpt.pipeline;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.kaczmarz.HermiteTrainer;
import io.github.nnpt.pipeline.internal.probing.Ladder;
import io.github.nnpt.pipeline.internal.probing.Mirror;
import io.github.nnpt.pipeline.internal.probing.Parity;
import io.github.nnpt.pipeline.internal.running.Cancellation;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/**
 * The paper's iteration taken down to the noise, for a function that can be called: narrow samples, mirrored pairs that
 * part the even orders from the odd, and rounds that repeat while they pay. {@link #expand} joins them.
 *
 * <p>Orders go up to 8, and a part may have 100,000 terms. The calls grow with the terms, and the time with their square.
 */
public final class Probing {
    private Probing() {}

    /** The Taylor polynomial with standard errors: {@link #sample}, and then {@link #refine()}. */
    public static Stage<BlackBox, Proxy> expand(int order) {
        return sample(order).then(refine());
    }

    /** All calls of the function: {@link #narrow} and {@link #mirror} for the order below, unless it is 0, and for this one. */
    public static Stage<BlackBox, Seq<MirroredPart>> sample(int order) {
        Parity.requireOrder(order);
        Seq<Integer> orders = ordersOfParts(order);
        return Stage.of((BlackBox box) -> {
                    orders.forEach(each -> parity(box, each).requireLearnable());
                    return box;
                })
                .then(Stage.all(orders.map(each -> narrow(each).then(mirror()))));
    }

    private static Seq<Integer> ordersOfParts(int order) {
        return Vector.rangeClosed(Math.max(1, order - 1), order);
    }

    /** Chooses the widest radius at which the order two above this one stays below the noise. That takes 1,601 calls. */
    public static Stage<BlackBox, Neighborhood> narrow(int order) {
        Parity.requireOrder(order);
        return Cancellation.guard((box, context) -> {
            Parity parity = parity(box, order);
            parity.requireLearnable();
            Mirror mirror = box.mirror();
            Ladder.Choice choice = Ladder.choose(
                    mirror,
                    parity,
                    box.seed().split("radius").split(order).generator(),
                    () -> Cancellation.check(context.executor()));
            return Either.right(new Neighborhood(box, mirror, parity, choice));
        });
    }

    /**
     * Calls the function at normal draws and their mirror images: four pairs for each term but at least 1,000, and 1,000
     * more to test on.
     */
    public static Stage<Neighborhood, MirroredPart> mirror() {
        return Cancellation.guard((where, context) -> Either.right(MirroredPart.draw(where, context)));
    }

    /** With 8 epochs in a round. */
    public static Stage<Seq<MirroredPart>, Proxy> refine() {
        return refine(HermiteTrainer.EPOCHS);
    }

    /**
     * Learns the parts that {@link #sample} gives, and adds them up. For each order of a part, from the lowest up, rounds
     * repeat until one fails to lower the test residual by 30%. A round trains one network, which is even or odd by
     * construction, and so changes the orders of its own parity alone. The proxy's series is that of the last part.
     */
    public static Stage<Seq<MirroredPart>, Proxy> refine(int epochs) {
        Training.requireEpochs(epochs);
        return Cancellation.guard((parts, context) -> {
            Seq<Integer> orders = parts.map(part -> part.neighborhood().order());
            Require.that(
                    !orders.isEmpty() && orders.toVector().equals(ordersOfParts(orders.last())),
                    "the parts have the orders [%s], but must have two in a row, or the first alone",
                    orders.mkString(", "));
            Require.that(
                    parts.map(part -> part.neighborhood().box).distinct().size() == 1,
                    "the parts come from different black boxes");
            return parts.map(part -> PartRounds.after(part, epochs))
                    .reduceLeft(Stage::then)
                    .apply(Vector.empty(), context)
                    .map(PartAssembly::of);
        });
    }

    private static Parity parity(BlackBox box, int order) {
        return new Parity(box.inputNames().size(), order);
    }
}
