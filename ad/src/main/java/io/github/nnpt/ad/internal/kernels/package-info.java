/** Dense arithmetic on matrices, as plain loops and, in {@code vector}, on the Vector API. */
@NullMarked
package io.github.nnpt.ad.internal.kernels;

import org.jspecify.annotations.NullMarked;
