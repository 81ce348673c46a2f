/** Not part of the API. */
@NullMarked
package io.github.nnpt.pipeline.internal;

import org.jspecify.annotations.NullMarked;
