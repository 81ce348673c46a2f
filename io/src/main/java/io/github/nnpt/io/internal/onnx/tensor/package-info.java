/** The values on a graph's edges, and the decoding of its weights. */
@NullMarked
package io.github.nnpt.io.internal.onnx.tensor;

import org.jspecify.annotations.NullMarked;
