/** The derivation by Commons Math, from its own primitives alone. */
@NullMarked
package io.github.nnpt.verify.internal.commons;

import org.jspecify.annotations.NullMarked;
