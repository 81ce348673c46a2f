/** Reads tables of numbers, and writes CSV. */
@NullMarked
package io.github.nnpt.io.internal.table;

import org.jspecify.annotations.NullMarked;
