package io.github.nnpt.pipeline;

/** A series, and an ensemble that has learned its residual. */
public record Trained(Series series, Ensemble ensemble) {}
