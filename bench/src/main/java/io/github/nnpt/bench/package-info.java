/** Runs nnpt and its peers on the same work, checks that they agree, and prints how much faster one is. */
@NullMarked
package io.github.nnpt.bench;

import org.jspecify.annotations.NullMarked;
