/** Reads PyTorch's files as data: no class that they name is loaded or called. */
@NullMarked
package io.github.nnpt.io.internal.torch;

import org.jspecify.annotations.NullMarked;
