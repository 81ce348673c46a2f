/** A straight-line program on scalars, with few primitives: its expansion by jets and its lowering to dense layers. */
@NullMarked
package io.github.nnpt.io.internal.onnx.program;

import org.jspecify.annotations.NullMarked;
