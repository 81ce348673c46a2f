/**
 * Learns a Taylor polynomial from samples. Each round trains an ensemble on what is still unexplained, reads its
 * coefficients off with the diagrams, and subtracts them. {@code Stages} has the steps, and
 * {@code Fit} a ready composition of them.
 */
@NullMarked
package io.github.nnpt.pipeline;

import org.jspecify.annotations.NullMarked;
