/** NumPy's arrays and the encodings of their numbers, and archives that are unpacked within limits. */
@NullMarked
package io.github.nnpt.io.internal.array;

import org.jspecify.annotations.NullMarked;
