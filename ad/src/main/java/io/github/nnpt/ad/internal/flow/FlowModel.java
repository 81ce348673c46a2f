package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.Polynomial;

/** A model in both of the forms that {@link PreparedPartials} needs: as a graph, and as an expansion at one point. */
public interface FlowModel {
    int inputs();

    int outputs();

    FlowModel withOutputs(int[] outputs);

    /** The outputs as one flow. Their values may be NaN wherever there is doubt, and must be on a kink. */
    Flow flow(Flow input);

    /** The expansion in some inputs, or a refusal. It has the last word on the points that the graph leaves in doubt. */
    Polynomial expand(double[] point, int order, int[] inputs);
}
