/** Shared by the readers, the writers and the command line. It may change in any release. */
@NullMarked
package io.github.nnpt.io.internal;

import org.jspecify.annotations.NullMarked;
