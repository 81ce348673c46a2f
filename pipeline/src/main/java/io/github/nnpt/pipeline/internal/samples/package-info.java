/** Samples as the numerics see them: their columns, names, scaled units, weights and test errors. */
@NullMarked
package io.github.nnpt.pipeline.internal.samples;

import org.jspecify.annotations.NullMarked;
