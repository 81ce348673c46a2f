/** The functions and activations, each as a rule that gives its Taylor coefficients, and the chain rule that applies one. */
@NullMarked
package io.github.nnpt.ad.internal.rules;

import org.jspecify.annotations.NullMarked;
