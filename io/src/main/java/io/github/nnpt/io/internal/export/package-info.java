/** Writes a polynomial for use elsewhere: as a table, a formula or source code, in which every name stays text. */
@NullMarked
package io.github.nnpt.io.internal.export;

import org.jspecify.annotations.NullMarked;
