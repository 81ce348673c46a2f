/**
 * Checks derivatives. {@link io.github.nnpt.verify.CrossValidation} compares independent derivations of a network's
 * expansion, and {@link io.github.nnpt.verify.TaylorAssertions} makes nnpt the reference in AssertJ tests.
 */
@NullMarked
package io.github.nnpt.verify;

import org.jspecify.annotations.NullMarked;
