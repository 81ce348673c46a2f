package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** A tensor as a script holds it. A change in place shows in every tensor that shares its memory, as in PyTorch. */
final class ScriptTensor {
    private static final int MAX_VIEWS = 200;

    private final int depth;
    private Option<View> view;
    private OnnxTensor value;

    /** What the base held when the value was picked from it. */
    private OnnxTensor source;

    private boolean changed;
    private boolean doubtful;

    /** A view is certain unless PyTorch makes a copy instead for some layouts of memory, which are not followed here. */
    private record View(ScriptTensor base, UnaryOperator<OnnxTensor> pick, boolean certain) {}

    ScriptTensor(OnnxTensor value) {
        this(Option.none(), 0, value, value);
    }

    private ScriptTensor(Option<View> view, int depth, OnnxTensor source, OnnxTensor value) {
        this.view = view;
        this.depth = depth;
        this.source = source;
        this.value = value;
    }

    /** The function only rearranges elements. */
    ScriptTensor view(UnaryOperator<OnnxTensor> pick) {
        return derived(new View(this, pick, true));
    }

    /** Once either of the two is changed, the other must not be used. */
    ScriptTensor viewOrCopy(UnaryOperator<OnnxTensor> pick) {
        return derived(new View(this, pick, false));
    }

    private ScriptTensor derived(View how) {
        Require.that(depth < MAX_VIEWS, "it takes views of views deeper than the limit of %d", MAX_VIEWS);
        OnnxTensor now = value();
        return new ScriptTensor(Option.some(how), depth + 1, now, how.pick.apply(now));
    }

    OnnxTensor value() {
        requireKnown(!doubtful);
        for (View how : view) {
            OnnxTensor now = how.base.value();
            if (!now.equals(source)) {
                requireKnown(how.certain);
                source = now;
                value = how.pick.apply(now);
            }
        }
        return value;
    }

    boolean isChanged() {
        return changed;
    }

    /** Overwrites the elements, with those of a tensor that broadcasts to them. */
    ScriptTensor replace(OnnxTensor other, Tracer tracer) {
        OnnxTensor elements = tracer.expanded(other, value().shape());
        changed = true;
        if (!view.exists(View::certain)) {
            view.forEach(how -> how.base.doubt());
            view = Option.none();
            value = elements;
            return this;
        }
        View how = view.get();
        OnnxTensor whole = how.base.value();
        OnnxTensor offsets = how.pick.apply(tracer.tabulate(whole.shape(), Expr::of));
        OnnxTensor scattered = tracer.apply("ScatterElements", flat(whole), flat(offsets), flat(elements));
        how.base.replace(scattered.reshape(whole.shape()), tracer);
        return this;
    }

    private static OnnxTensor flat(OnnxTensor x) {
        return x.reshape(Dims.of(x.size()));
    }

    private void doubt() {
        doubtful = true;
        view.forEach(how -> how.base.doubt());
    }

    private static void requireKnown(boolean known) {
        Require.that(known, "it changes a tensor in place that may or may not share its memory with another");
    }
}
