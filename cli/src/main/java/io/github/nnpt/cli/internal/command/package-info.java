/** One class for each command. */
@NullMarked
package io.github.nnpt.cli.internal.command;

import org.jspecify.annotations.NullMarked;
