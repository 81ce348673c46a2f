/** Trains one network by AdamW in single precision. */
@NullMarked
package io.github.nnpt.pipeline.internal.adamw;

import org.jspecify.annotations.NullMarked;
