/** Reads Keras models from HDF5 files and .keras archives. */
@NullMarked
package io.github.nnpt.io.internal.keras;

import org.jspecify.annotations.NullMarked;
