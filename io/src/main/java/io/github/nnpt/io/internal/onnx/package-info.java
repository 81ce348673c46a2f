/** Compiles an ONNX graph to a program on scalars, with one small rule for each operator. */
@NullMarked
package io.github.nnpt.io.internal.onnx;

import org.jspecify.annotations.NullMarked;
