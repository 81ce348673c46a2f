/** Polynomial regression on windows of the rows, with errors that allow for the degrees left out. */
@NullMarked
package io.github.nnpt.pipeline.internal.polynomial;

import org.jspecify.annotations.NullMarked;
