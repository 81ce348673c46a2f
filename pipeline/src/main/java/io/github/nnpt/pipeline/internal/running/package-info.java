/** Runs work on the caller's executor, and stops it when the caller or the executor gives up. */
@NullMarked
package io.github.nnpt.pipeline.internal.running;

import org.jspecify.annotations.NullMarked;
