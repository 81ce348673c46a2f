/** Reads the linear layers of a PyTorch state dict from a safetensors file. */
@NullMarked
package io.github.nnpt.io.internal.safetensors;

import org.jspecify.annotations.NullMarked;
