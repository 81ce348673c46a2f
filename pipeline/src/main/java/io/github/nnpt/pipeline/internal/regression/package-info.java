/** Linear least squares, and polynomial bases that keep it well conditioned. */
@NullMarked
package io.github.nnpt.pipeline.internal.regression;

import org.jspecify.annotations.NullMarked;
