/** What a command says besides its results: notes, errors, progress and the version. */
@NullMarked
package io.github.nnpt.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
