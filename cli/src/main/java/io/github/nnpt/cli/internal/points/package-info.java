/** A model at each row of a table: the columns that are asked for, the work on all cores, and where the rows go. */
@NullMarked
package io.github.nnpt.cli.internal.points;

import org.jspecify.annotations.NullMarked;
