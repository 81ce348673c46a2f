package io.github.nnpt.io.internal.model;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.flow.FlowModel;
import io.github.nnpt.ad.internal.precise.PreciseCost;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** What a model file holds, whatever its format. A request with no answer throws a {@code RefusalException}. */
public interface ModelContent {
    Seq<String> inputNames();

    Seq<String> outputNames();

    Mlp network();

    Polynomial expand(double[] point, int order);

    /** The same with every digit right, in some inputs. The others stay at the point, and nothing is folded in doubles. */
    Polynomial expandPrecisely(double[] point, int order, int[] inputs);

    PreciseCost preciseCost();

    /** The form that serves many points. */
    FlowModel flows();

    /** Whether every derivative above the first vanishes off the kinks. */
    boolean isPiecewiseLinear();

    /** The choices that the reader made, and that a user should know of. */
    Seq<String> notes();

    /** The content as a function of some inputs, by their checked positions. The others stay at the point. */
    ModelContent restrict(double[] point, int[] inputs);

    /** The content with some outputs, by their checked positions. */
    ModelContent withOutputs(int[] outputs);

    /** The samples that the inputs hold, if the file fixes that number; otherwise 1. */
    default int batch() {
        return 1;
    }

    static Seq<String> picked(Seq<String> names, int[] positions) {
        return Vector.ofAll(positions).map(names::get);
    }
}
