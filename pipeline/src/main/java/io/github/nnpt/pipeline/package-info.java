/**
 * Learns a Taylor polynomial from samples. Each round trains an ensemble on what is still unexplained, reads its
 * coefficients off with the diagrams, and subtracts them. {@code Stages} has the steps, and
 * {@code Fit} a ready composition of them.
 */
@NullMarked
@Value.Style(
        visibility = Value.Style.ImplementationVisibility.PACKAGE,
        overshadowImplementation = true,
        defaultAsDefault = true,
        jdkOnly = true,
        allowedClasspathAnnotations = Generated.class)
package io.github.nnpt.pipeline;

import org.immutables.value.Generated;
import org.immutables.value.Value;
import org.jspecify.annotations.NullMarked;
