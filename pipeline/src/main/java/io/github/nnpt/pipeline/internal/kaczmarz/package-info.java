/** Trains networks of one hidden layer of Hermite neurons, by gradient steps of Kaczmarz's length. */
@NullMarked
package io.github.nnpt.pipeline.internal.kaczmarz;

import org.jspecify.annotations.NullMarked;
