/** Finds the dense layers in a file of weights, such as a PyTorch state dict in safetensors. */
@NullMarked
package io.github.nnpt.io.internal.weights;

import org.jspecify.annotations.NullMarked;
