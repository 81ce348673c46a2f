package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;

/**
 * The coefficients of an ensemble, before they are taken from the residual of the series.
 *
 * @param lowestOrder the terms below this order have been set to zero
 * @param memberTerms the terms of each member, in the sequence of the ensemble
 */
public record Extracted(Series series, Ensemble ensemble, int lowestOrder, Seq<Polynomial> memberTerms) {}
