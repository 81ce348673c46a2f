package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Mlp;

/**
 * One trained network of an ensemble, in the user's units.
 *
 * @param testMape the mean of |error / target| on the test rows, as a fraction
 */
public record Member(MemberId id, Mlp network, double testMape) {}
