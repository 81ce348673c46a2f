/** Holds one polynomial against another, and works out how far they may differ. */
@NullMarked
package io.github.nnpt.verify.internal.comparison;

import org.jspecify.annotations.NullMarked;
