/** One small rule for each ONNX operator, in a table for each family. */
@NullMarked
package io.github.nnpt.io.internal.onnx.rules;

import org.jspecify.annotations.NullMarked;
