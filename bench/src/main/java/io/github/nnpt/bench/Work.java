package io.github.nnpt.bench;

import io.vavr.collection.Seq;

/**
 * One job and those who do it.
 *
 * @param tolerance how far a result may be from the first contender's, relative to that result's largest number; infinite
 *     where the contenders do different jobs, as in a study of scaling
 */
record Work(String name, double tolerance, Seq<Contender> contenders, Seq<Ratio> ratios) {}
