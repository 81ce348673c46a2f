/** Jets in any precision, with a bound on the error of every number. It shares no arithmetic with the jets of doubles. */
@NullMarked
package io.github.nnpt.ad.internal.precise;

import org.jspecify.annotations.NullMarked;
