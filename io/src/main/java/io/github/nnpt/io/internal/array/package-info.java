/** Arrays of numbers as binary files hold them. */
@NullMarked
package io.github.nnpt.io.internal.array;

import org.jspecify.annotations.NullMarked;
