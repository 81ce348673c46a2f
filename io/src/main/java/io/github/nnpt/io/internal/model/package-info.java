/** What a model file holds, whatever its format. */
@NullMarked
package io.github.nnpt.io.internal.model;

import org.jspecify.annotations.NullMarked;
