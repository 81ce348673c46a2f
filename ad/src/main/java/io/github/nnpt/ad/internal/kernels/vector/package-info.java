/** The kernels on the Vector API. Only this package needs the module {@code jdk.incubator.vector}. */
@NullMarked
package io.github.nnpt.ad.internal.kernels.vector;

import org.jspecify.annotations.NullMarked;
