/**
 * Straight-line programs on a block of points. Operations on {@link io.github.nnpt.ad.internal.block.Plane}s record
 * instructions and fold constants; a {@link io.github.nnpt.ad.internal.block.Machine} orders those that a result needs,
 * gives them memory and runs them on the kernels. Nothing here knows of derivatives.
 */
@NullMarked
package io.github.nnpt.ad.internal.block;

import org.jspecify.annotations.NullMarked;
