package io.github.nnpt.graphs;

import io.github.nnpt.ad.Polynomial;

/**
 * What one forest adds to an expansion.
 *
 * @param polynomial includes the forest's {@linkplain Forest#coefficient() coefficient}. It has the order of the whole
 *     expansion, so that shares can be added, and terms only at the order of the forest.
 */
public record Share(Forest forest, Polynomial polynomial) {}
