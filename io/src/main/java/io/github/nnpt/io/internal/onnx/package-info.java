/** Reads an ONNX file, and compiles its graph to a program on scalars. */
@NullMarked
package io.github.nnpt.io.internal.onnx;

import org.jspecify.annotations.NullMarked;
