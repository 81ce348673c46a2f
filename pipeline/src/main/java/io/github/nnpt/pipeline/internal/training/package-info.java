/** What every way of training shares: running an ensemble, recalling its members, and judging them. */
@NullMarked
package io.github.nnpt.pipeline.internal.training;

import org.jspecify.annotations.NullMarked;
