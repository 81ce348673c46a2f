/** Reads and writes JSON, and nnpt's formats for networks and polynomials. */
@NullMarked
package io.github.nnpt.io.internal.json;

import org.jspecify.annotations.NullMarked;
