/** The HTML report of a run. */
@NullMarked
package io.github.nnpt.cli.internal.report;

import org.jspecify.annotations.NullMarked;
