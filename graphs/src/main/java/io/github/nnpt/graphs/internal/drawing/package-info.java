/** Lays a forest out, and writes it as SVG, TikZ or Graphviz. */
@NullMarked
package io.github.nnpt.graphs.internal.drawing;

import org.jspecify.annotations.NullMarked;
