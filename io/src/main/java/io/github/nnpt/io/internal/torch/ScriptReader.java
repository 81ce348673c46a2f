package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.weights.Chain;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads a TorchScript archive by its forward method, or else as a chain of its weights.
 *
 * <p>The archive does not store the shapes of the inputs. Each is taken as one row, of the least width at which all shapes
 * in the method fit; 1 is tried last, since a single number broadcasts to any width.
 */
final class ScriptReader {
    private static final int SMALL_WIDTHS = 16;
    private static final int MAX_WIDTHS = 64;
    private static final Pattern SIZES =
            Pattern.compile("(?<![\\w.])\\d{1,6}(?=\\))|(?<=\\[)\\d{1,3}(, \\d{1,3}){1,2}(?=])");
    private static final int MAX_DEPTH = 32;
    private static final int MAX_MODULES = 10_000;

    private final Pickled pickled;
    private final PyObject module;
    private final ScriptCode code;
    private final Map<PyObject, OnnxTensor> decoded = new HashMap<>();
    private final List<Weight> weights = new ArrayList<>();
    private int modules;
    private int furthest = -1;
    private String obstacle = "the archive holds no forward method";

    ScriptReader(Pickled pickled, PyObject module, ScriptCode code) {
        this.pickled = pickled;
        this.module = module;
        this.code = code;
    }

    ModelContent read(Seq<Activation> named, Cost.Meter budget) {
        collect("", module, 0);
        for (ScriptCode.Definition forward : code.method(module.type, "forward")) {
            Seq<String> inputs = ScriptWalk.required(forward).drop(1);
            for (Seq<Integer> widths : widths(forward, inputs.size())) {
                Tracer tracer = new Tracer(new Cost.Meter("reading the model"));
                ScriptWalk walk = new ScriptWalk(code, pickled, decoded, tracer);
                Either<Failure, ModelContent> model =
                        Failure.catching(() -> trace(forward, inputs, widths, tracer, walk));
                if (model.isRight()) {
                    Tracer.requireNoneNamed(named);
                    return model.get();
                }
                if (walk.progress() > furthest) {
                    furthest = walk.progress();
                    obstacle = "its forward method cannot be followed: "
                            + model.getLeft().message();
                }
            }
        }
        return Places.within(
                obstacle + "; read as weights alone",
                () -> Chain.ofSequence(Vector.ofAll(weights), named, Vector.of(obstacle), budget));
    }

    private void collect(String prefix, PyObject owner, int depth) {
        Require.that(
                depth <= MAX_DEPTH && ++modules <= MAX_MODULES,
                "the model has more than the limit of %,d modules, nested %d deep",
                MAX_MODULES,
                MAX_DEPTH);
        weights.addAll(pickled.tensors(prefix, owner.entries).asJava());
        owner.entries.forEach((name, value) -> {
            if (value instanceof PyObject inner && inner.type.startsWith(ScriptCode.ROOT)) {
                collect(prefix + name + ".", inner, depth + 1);
            }
        });
    }

    /** Several inputs are tried as single numbers, with one width for all, and with one wide input, first or last. */
    private Seq<Seq<Integer>> widths(ScriptCode.Definition forward, int inputs) {
        Seq<Integer> sizes = Vector.ofAll(weights)
                .flatMap(Weight::shape)
                .appendAll(stated(forward))
                .appendAll(Vector.rangeClosed(2, SMALL_WIDTHS))
                .filter(size -> size > 1)
                .distinct()
                .sorted()
                .take(MAX_WIDTHS);
        Seq<Integer> ones = Vector.fill(inputs, 1);
        Seq<Seq<Integer>> wide = sizes.flatMap(size -> Vector.<Seq<Integer>>of(
                Vector.fill(inputs, size),
                ones.drop(1).prepend(size),
                ones.drop(1).append(size)));
        return (inputs == 1 ? wide.append(ones) : wide.prepend(ones)).distinct();
    }

    /** The ends of the method's slices, and the sizes of the shapes that it asks for. */
    private static Seq<Integer> stated(ScriptCode.Definition forward) {
        return Vector.ofAll(forward.body())
                .flatMap(statement -> SIZES.matcher(statement.text()).results().toList())
                .map(sizes -> Vector.of(sizes.group().split(", ", -1))
                        .map(Integer::parseInt)
                        .fold(1, (a, b) -> a * b));
    }

    private ModelContent trace(
            ScriptCode.Definition forward, Seq<String> inputs, Seq<Integer> widths, Tracer tracer, ScriptWalk walk) {
        Seq<Object> arguments =
                inputs.zipWith(widths, (name, width) -> new ScriptTensor(tracer.input(name, Dims.of(1, width))));
        Object result = walk.call(forward, arguments.prepend(module).toJavaList(), Map.of());
        Seq<Object> results = result instanceof Object[] tuple ? Vector.of(tuple) : Vector.of(result);
        Require.that(results.forAll(ScriptTensor.class::isInstance), "it returns something other than tensors");
        Seq<String> notes = Vector.of("the archive stores no shapes; forward is given "
                        + inputs.zipWith(widths, (name, width) -> Words.quote(name) + " as [1, " + width + "]")
                                .mkString(" and "))
                .appendAll(walk.notes());
        return tracer.finish(
                results.zipWithIndex((y, k) -> new Tracer.Port("y" + k, ((ScriptTensor) y).value())), notes);
    }
}
