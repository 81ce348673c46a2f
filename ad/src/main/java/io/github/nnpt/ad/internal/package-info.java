/** Machinery that the modules of nnpt share. It is not part of the API and may change in any release. */
@NullMarked
package io.github.nnpt.ad.internal;

import org.jspecify.annotations.NullMarked;
