/** S-wave scattering on step potentials, its exact Born series, and the study that learns that series. */
@NullMarked
package io.github.nnpt.physics;

import org.jspecify.annotations.NullMarked;
