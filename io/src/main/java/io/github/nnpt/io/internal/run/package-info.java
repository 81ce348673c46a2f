/** The folder of a run: its lock, its record, its members and its summary. */
@NullMarked
package io.github.nnpt.io.internal.run;

import org.jspecify.annotations.NullMarked;
