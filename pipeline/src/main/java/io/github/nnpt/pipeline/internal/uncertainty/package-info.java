/** What the samples can support, and the standard errors and diagnostics that follow from it. */
@NullMarked
package io.github.nnpt.pipeline.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
