/** The values of diagrams on a network: all summed, forest by forest, or element by element. */
@NullMarked
package io.github.nnpt.graphs.internal.evaluation;

import org.jspecify.annotations.NullMarked;
