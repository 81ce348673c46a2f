/** From text to lines, from a line to cells, and from a cell to a number. */
@NullMarked
package io.github.nnpt.io.internal.table.cells;

import org.jspecify.annotations.NullMarked;
