/** Small networks, trained in double precision by Levenberg–Marquardt and read out by the diagrams. */
@NullMarked
package io.github.nnpt.pipeline.internal.marquardt;

import org.jspecify.annotations.NullMarked;
