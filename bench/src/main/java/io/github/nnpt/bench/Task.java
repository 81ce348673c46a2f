package io.github.nnpt.bench;

import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Prepared work.
 *
 * @param run what is timed
 * @param numbers turns its result into what is compared with the other contenders', and is not timed
 */
record Task<R>(Supplier<R> run, Function<R, double[]> numbers) {}
