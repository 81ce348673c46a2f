package io.github.nnpt.io;

import io.github.nnpt.ad.BatchFunction;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Reach;
import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.flow.PreparedPartials;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.model.NameChoice;
import io.github.nnpt.io.internal.onnx.ScaledModels;
import io.github.nnpt.io.internal.onnx.program.KinkSearch;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A network that {@link Models} has read, as a function from named numbers to named numbers. Failures name its file. */
public final class Model {
    private static final String PIECEWISE_LINEAR = "the network is piecewise linear, as ReLU networks are, so every"
            + " derivative above the first is zero; the expansion holds only as far as the nearest kink";

    private final String file;
    private final ModelContent content;

    Model(String file, ModelContent content) {
        this.file = file;
        this.content = content;
    }

    /**
     * One distinct name for each number that goes in. Tensors are flattened row by row in the graph's order, as
     * {@code x[0]}, {@code x[1]}, …, or plain {@code x} for a single number. Formats without names give x0, x1, ….
     */
    public Seq<String> inputNames() {
        return content.inputNames();
    }

    /** As {@link #inputNames}, with y0, y1, … for formats without names. */
    public Seq<String> outputNames() {
        return content.outputNames();
    }

    /** The same function as a chain of dense layers, which diagrams need. A failure names the node that breaks it. */
    public Either<Failure, Mlp> network() {
        return attempt(content::network);
    }

    /**
     * Every partial derivative up to the order, by jets in double precision, under the model's names. It fails past a
     * limit of size, and where an output feels a kink or a singularity.
     */
    public Either<Failure, Polynomial> expand(double[] point, int order) {
        return attempt(() -> Oversize.explaining(inputNames().size(), fixedBatch(), () -> content.expand(point, order))
                .withNames(inputNames(), outputNames()));
    }

    /** The expansion in the inputs of {@link #inputsNamed} alone, with the others held at the point. Its cost follows them. */
    public Either<Failure, Polynomial> expandIn(double[] point, int order, Seq<String> inputs) {
        return inputsNamed(inputs)
                .flatMap(chosen ->
                        restrict(point, chosen).flatMap(model -> model.expand(Matrices.picked(point, chosen), order)));
    }

    /**
     * Every partial derivative correct to the last place of a double, by {@link io.github.nnpt.ad.Precise}. It fails where
     * {@link #expand} has no derivative, past its own limit of work, and with the terms that did not settle.
     */
    public Either<Failure, Polynomial> expandPrecisely(double[] point, int order) {
        return expandPreciselyIn(
                point, order, IntStream.range(0, inputNames().size()).toArray());
    }

    /** The same in the inputs at these positions. Unlike {@link #restrict}, it rounds nothing that the others give. */
    public Either<Failure, Polynomial> expandPreciselyIn(double[] point, int order, int... inputs) {
        return attempt(() -> {
            Require.point(point, inputNames().size());
            Require.choice(inputs, point.length, "input");
            return Oversize.explaining(inputs.length, fixedBatch(), () -> content.expandPrecisely(point, order, inputs))
                    .withNames(ModelContent.picked(inputNames(), inputs), outputNames());
        });
    }

    /** About how many multiplications in many digits a precise expansion in so many inputs takes. */
    public double preciseWork(int inputs, int order) {
        return content.preciseCost().multiplications(inputs, order);
    }

    /**
     * The positions of inputs, in the sequence given. Each text is a name, a range such as {@code x[0:3]}, which is
     * three, or the name of a whole tensor. The names x0, x1, … count as a tensor x.
     */
    public Either<Failure, int[]> inputsNamed(Seq<String> inputs) {
        return attempt(() -> new NameChoice(inputNames(), "input").positions(inputs));
    }

    /** The model of the inputs at these positions alone, with the others held at the point. Diagrams take its network. */
    public Either<Failure, Model> restrict(double[] point, int... inputs) {
        return attempt(() -> {
            Require.point(point, inputNames().size());
            Require.choice(inputs, point.length, "input");
            return new Model(file, content.restrict(point, inputs));
        });
    }

    /** The model of some outputs alone, named as for {@link #inputsNamed}. What only the others need has no effect. */
    public Either<Failure, Model> withOutputs(Seq<String> outputs) {
        return attempt(
                () -> new Model(file, content.withOutputs(new NameChoice(outputNames(), "output").positions(outputs))));
    }

    /** Prepares partials for many points, by the positions of {@link #inputNames} and {@link #outputNames}. Any graph will do. */
    public Either<Failure, BatchFunction> prepare(Seq<Partial> partials) {
        return attempt(() -> Oversize.explaining(
                inputNames().size(),
                fixedBatch(),
                Remedy.FEWER_PARTIALS,
                () -> new PreparedPartials(
                        content.flows(), partials, Kernels.preferred().blocks())));
    }

    /** How far a polynomial in the same inputs and outputs stays within a tolerance of this model, by a search. */
    public Either<Failure, Reach> reach(Polynomial polynomial, double tolerance) {
        // The kinks are only leads, so a model too large to search for them goes without.
        Seq<double[]> leads = attempt(
                        () -> kinks(polynomial.center()).toVector().flatMap(KinkSearch::directions))
                .getOrElse(Vector.empty());
        return prepare(Vector.range(0, outputNames().size()).map(Partial.of()::ofOutput))
                .flatMap(values -> attempt(() -> Oversize.explaining(
                        inputNames().size(), fixedBatch(), () -> Reach.of(polynomial, values, tolerance, leads))));
    }

    /** The nearest kink that a search finds. A smooth model has none, and takes no time. */
    public Either<Failure, Option<Kink>> nearestKink(double[] point) {
        return attempt(() -> kinks(point).flatMap(KinkSearch::nearest));
    }

    private Option<KinkSearch> kinks(double[] point) {
        return ScaledModels.graphOf(content).map(graph -> new KinkSearch(graph.program(), point));
    }

    /**
     * The model in your units: it takes x, and hands (x − offset)/scale to this one. There is an offset and a scale other
     * than 0 for each input.
     */
    public Either<Failure, Model> withInputScaling(double[] offsets, double[] scales) {
        return attempt(() -> new Model(file, ScaledModels.ofInputs(content, offsets, scales)));
    }

    /** The model that gives y·scale + offset for each output y of this one. */
    public Either<Failure, Model> withOutputScaling(double[] offsets, double[] scales) {
        return attempt(() -> new Model(file, ScaledModels.ofOutputs(content, offsets, scales)));
    }

    /** How many samples the inputs hold, if the file fixes the size of a batch; otherwise 1. */
    public int fixedBatch() {
        return content.batch();
    }

    /** Sentences that explain an expansion to this order: why terms vanish, and what was assumed about the file. */
    public Seq<String> notes(int order) {
        return order > 1 && content.isPiecewiseLinear() ? content.notes().append(PIECEWISE_LINEAR) : content.notes();
    }

    private <T> Either<Failure, T> attempt(Supplier<T> request) {
        try {
            return Places.catching(file, request);
        } catch (OutOfMemoryError e) {
            // Each job is sized before it starts, but cannot know what else is on the heap.
            return Either.left(Failure.badInput("the request does not fit the Java heap (-Xmx)")
                    .at(file));
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Model that && file.equals(that.file) && content.equals(that.content);
    }

    @Override
    public int hashCode() {
        return file.hashCode();
    }

    @Override
    public String toString() {
        return file + " (" + Words.count(inputNames().size(), "input") + ", "
                + Words.count(outputNames().size(), "output") + ")";
    }
}
