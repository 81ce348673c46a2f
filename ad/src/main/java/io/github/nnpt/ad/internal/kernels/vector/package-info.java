/**
 * The kernels on the Vector API. Only this package needs the module {@code jdk.incubator.vector}.
 *
 * <p>No method here takes or returns a vector. The JIT must inline the API's own methods, but gives up on ours once a kernel
 * has grown large, and then allocates every vector that crosses the call.
 */
@NullMarked
package io.github.nnpt.ad.internal.kernels.vector;

import org.jspecify.annotations.NullMarked;
