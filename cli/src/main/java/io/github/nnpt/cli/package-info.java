/** The nnpt command line. Its commands and files are the interface; its classes are not. */
@NullMarked
package io.github.nnpt.cli;

import org.jspecify.annotations.NullMarked;
