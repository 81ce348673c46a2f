/** A Gaussian process with a length for each input, and the derivatives of its posterior. */
@NullMarked
package io.github.nnpt.pipeline.internal.gaussian;

import org.jspecify.annotations.NullMarked;
