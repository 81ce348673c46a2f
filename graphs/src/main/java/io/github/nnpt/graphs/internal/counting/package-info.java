/** Counts diagrams from their generating functions, and lists them. */
@NullMarked
package io.github.nnpt.graphs.internal.counting;

import org.jspecify.annotations.NullMarked;
