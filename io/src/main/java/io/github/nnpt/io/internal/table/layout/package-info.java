/** Finds the table in a file: its delimiter, its header, and the first and last of its rows. */
@NullMarked
package io.github.nnpt.io.internal.table.layout;

import org.jspecify.annotations.NullMarked;
