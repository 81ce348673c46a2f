/** Truncated power series as arrays: their layout, products and recurrences. It knows no particular function. */
@NullMarked
package io.github.nnpt.ad.internal.series;

import org.jspecify.annotations.NullMarked;
