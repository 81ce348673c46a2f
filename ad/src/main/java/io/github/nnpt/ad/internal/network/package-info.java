/** Pushes the jets of whole layers through a network, forwards or backwards. */
@NullMarked
package io.github.nnpt.ad.internal.network;

import org.jspecify.annotations.NullMarked;
