/** Polynomials as maps: product, composition, inversion and shift, and what each does to a covariance. */
@NullMarked
package io.github.nnpt.ad.internal.algebra;

import org.jspecify.annotations.NullMarked;
