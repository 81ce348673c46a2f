/** Finds the layers in a file of named weights, and chains them with the activations that a user names. */
@NullMarked
package io.github.nnpt.io.internal.weights;

import org.jspecify.annotations.NullMarked;
