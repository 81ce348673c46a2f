package io.github.nnpt.verify;

/** A user's own expression for the derivatives of a network at one point. */
@FunctionalInterface
public interface Formula {
    /** The partial derivative of an output by the inputs at these sorted indices. No indices ask for the value. */
    double derivative(int output, int... indices);
}
