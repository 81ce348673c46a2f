/** Results as text for standard output. */
@NullMarked
package io.github.nnpt.cli.internal.listing;

import org.jspecify.annotations.NullMarked;
