/** The options that several commands share, as picocli mixins. */
@NullMarked
package io.github.nnpt.cli.internal.option;

import org.jspecify.annotations.NullMarked;
