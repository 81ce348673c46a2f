/**
 * Chosen derivatives at many points. A model is a graph of {@link io.github.nnpt.ad.internal.flow.Flow}s. The wanted
 * derivatives decide which channels each must carry, and a sweep over the graph writes the program that computes them.
 * Going backwards is a sweep over a larger graph, which ends in the gradient.
 */
@NullMarked
package io.github.nnpt.ad.internal.flow;

import org.jspecify.annotations.NullMarked;
