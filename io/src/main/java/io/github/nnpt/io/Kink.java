package io.github.nnpt.io;

import io.vavr.collection.Seq;

/**
 * A place where an output of a model, or one of its first three derivatives, jumps.
 *
 * @param distance Euclidean, from the point that was asked about
 * @param direction from that point, of length 1
 * @param place the node or layer, as messages name it
 */
public record Kink(double distance, Seq<Double> direction, String place) {}
