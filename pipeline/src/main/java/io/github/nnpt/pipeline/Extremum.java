package io.github.nnpt.pipeline;

import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * A minimum or a maximum that an estimator has found.
 *
 * @param estimate about the last point of the search, which differs from the place by about its standard error at most
 * @param standardErrors those of the place, unless the estimate has none
 * @param local whether the target goes further still towards an edge of the samples
 */
public record Extremum(Estimate estimate, Seq<Double> place, Option<Seq<Double>> standardErrors, boolean local) {}
