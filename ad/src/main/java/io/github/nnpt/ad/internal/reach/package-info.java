/** Searches, along rays from its center, for the nearest place where a polynomial leaves its model. */
@NullMarked
package io.github.nnpt.ad.internal.reach;

import org.jspecify.annotations.NullMarked;
