/** Exact derivatives of any order: duals, jets, activations, networks and their Taylor polynomials. */
@NullMarked
package io.github.nnpt.ad;

import org.jspecify.annotations.NullMarked;
