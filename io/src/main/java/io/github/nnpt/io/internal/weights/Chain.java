package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.model.DenseModel;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.Nonlinearity;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Layers in their order, with the activations that the file stores. A user names those that it does not. */
public final class Chain {
    private static final Pattern INDEXED = Pattern.compile("(?s)(.*\\.|)(\\d{1,9})");

    /** What stands before the first linear layer, and then each linear layer with what follows it. */
    private final Seq<Seq<Link>> stretches;

    private final Seq<Link.Weighted> layers;

    public Chain(Seq<Link> links) {
        this.layers = LayerOrder.requireChain(
                links.filter(Link.Weighted.class::isInstance).map(Link.Weighted.class::cast));
        Require.that(layers.exists(Linear.class::isInstance), "the file holds no weights of a linear layer");
        this.stretches = links.foldLeft(
                Vector.<Seq<Link>>of(Vector.empty()),
                (all, link) -> link instanceof Linear
                        ? all.append(Vector.of(link))
                        : all.update(all.size() - 1, last -> last.append(link)));
    }

    /** The model of a file that keeps its tensors in a sequence, with notes on all that was assumed. */
    public static ModelContent ofSequence(
            Seq<Weight> tensors, Seq<Activation> named, Seq<String> notes, Cost.Meter budget) {
        FoundLayers parameters = FoundLayers.of(tensors);
        return withGaps(LayerOrder.given(parameters.layers()))
                .assumed(named, notes.appendAll(parameters.notes()), budget);
    }

    /** The same for a file that keeps no order. */
    public static ModelContent ofNames(Seq<Weight> tensors, Seq<Activation> named, Cost.Meter budget) {
        FoundLayers parameters = FoundLayers.of(tensors);
        return withGaps(LayerOrder.of(parameters.layers())).assumed(named, parameters.notes(), budget);
    }

    /** The layers of a module in the order of their declaration. Without activations among them, widths may correct it. */
    public static Chain declared(Seq<Link> links) {
        return new Chain(
                links.forAll(Link.Weighted.class::isInstance)
                        ? Seq.narrow(LayerOrder.given(links.map(Link.Weighted.class::cast)))
                        : links);
    }

    /** An activation follows a normalisation, unless the numbers of a Sequential leave room for it before. */
    static Chain withGaps(Seq<Link.Weighted> layers) {
        List<Link> links = new ArrayList<>();
        for (int k = 0; k < layers.size(); k++) {
            if (k > 0 && layers.get(k) instanceof Norm && skipsANumber(layers.get(k - 1), layers.get(k))) {
                links.add(new Link.Gap());
            }
            links.add(layers.get(k));
        }
        return new Chain(Vector.ofAll(links));
    }

    private static boolean skipsANumber(Link.Weighted before, Link.Weighted after) {
        Matcher a = INDEXED.matcher(before.name());
        Matcher b = INDEXED.matcher(after.name());
        return a.matches()
                && b.matches()
                && a.group(1).equals(b.group(1))
                && Integer.parseInt(b.group(2)) > Integer.parseInt(a.group(2)) + 1;
    }

    /** For a file that holds the whole function. */
    public ModelContent stored(Seq<Activation> named, Seq<String> notes, Cost.Meter budget) {
        Tracer.requireNoneNamed(named);
        return trace(stretches.flatMap(links -> links), new Tracer(budget), notes);
    }

    /** With the named activations where the file has none, and a note that spells the function out. */
    public ModelContent assumed(Seq<Activation> named, Seq<String> notes, Cost.Meter budget) {
        String function = completed(perLayer(named))
                .map(link -> link instanceof Link.Weighted layer ? layer.describe() : ((Link.Stored) link).name())
                .mkString(", ");
        String note = "the file does not hold the whole function, which is taken to be: " + function
                + "; the model's own code may do more, such as scaling or skip connections";
        return build(named, notes.prepend(note), budget);
    }

    ModelContent build(Seq<Activation> named, Seq<String> notes, Cost.Meter budget) {
        Seq<Activation> activations = perLayer(named);
        boolean plain =
                stretches.flatMap(links -> links).forAll(link -> link instanceof Linear || link instanceof Link.Gap);
        if (plain
                && (activations.forAll(Activation.builtIn()::contains)
                        || activations.exists(a -> Nonlinearity.of(a).isEmpty()))) {
            return new DenseModel(
                    Mlp.of(layers.zipWith(activations, (layer, after) -> ((Linear) layer).toLayer(after, budget))),
                    notes);
        }
        Tracer tracer = new Tracer(budget);
        ModelContent model = trace(completed(activations), tracer, notes);
        tracer.requireApplied(named);
        return model;
    }

    private static boolean isOpen(Seq<Link> stretch) {
        return !stretch.exists(Link.Stored.class::isInstance);
    }

    /** One for each linear layer. A single one serves every gap, or follows the only layer. */
    private Seq<Activation> perLayer(Seq<Activation> named) {
        int count = stretches.size() - 1;
        boolean endsInGap = stretches.last().contains(new Link.Gap());
        if (named.size() == 1) {
            return Vector.fill(count == 1 || endsInGap ? count : count - 1, named.head())
                    .padTo(count, Activation.IDENTITY);
        }
        Remedy.NAME_ACTIVATION.unless(
                !named.isEmpty() || !(endsInGap || stretches.tail().init().exists(Chain::isOpen)),
                "the file does not store the activation of its %s",
                Words.count(count, "linear layer"));
        Require.that(
                named.isEmpty() || named.size() == count - 1 || named.size() == count,
                "%,d activations do not fit %s; give one for all gaps, one for each gap, or one for each layer",
                named.size(),
                Words.count(count, "layer"));
        return named.padTo(count, Activation.IDENTITY);
    }

    /** Each activation in the first gap after its layer, or else last before the next, unless the file has one there. */
    private Seq<Link> completed(Seq<Activation> activations) {
        Seq<Seq<Link>> filled = stretches.tail().zipWith(activations, (links, activation) -> {
            int gap = links.indexOf(new Link.Gap());
            return activation.equals(Activation.IDENTITY) || (gap < 0 && !isOpen(links))
                    ? links
                    : links.insert(gap < 0 ? links.size() : gap, link(activation));
        });
        return filled.prepend(stretches.head()).flatMap(links -> links).removeAll(new Link.Gap());
    }

    private static Link link(Activation activation) {
        return new Link.Stored(
                Words.printable(activation.name()),
                (tracer, x) -> tracer.activate(
                        x,
                        Nonlinearity.of(activation)
                                .getOrElseThrow(() -> Require.refusal(
                                        "a function of your own can stand only in a plain chain of linear layers"))));
    }

    private ModelContent trace(Seq<Link> links, Tracer tracer, Seq<String> notes) {
        OnnxTensor y = tracer.input("x", Dims.of(1, layers.head().inputs()));
        String last = "the input";
        for (Link link : links) {
            OnnxTensor x = y;
            if (link instanceof Link.Weighted layer) {
                last = "layer " + Words.quote(layer.name());
                y = tracer.within(last, () -> layer.apply(tracer, x));
            } else if (link instanceof Link.Stored stored) {
                y = tracer.within(
                        "the " + stored.name() + " after " + last,
                        () -> stored.body().apply(tracer, x));
            }
        }
        return tracer.finish(Vector.of(new Tracer.Port("y", y)), notes);
    }
}
