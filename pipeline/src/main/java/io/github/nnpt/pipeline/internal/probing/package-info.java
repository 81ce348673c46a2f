/** Sampling a function that can be called: mirrored pairs, the radius that suits them, and the errors that they leave. */
@NullMarked
package io.github.nnpt.pipeline.internal.probing;

import org.jspecify.annotations.NullMarked;
