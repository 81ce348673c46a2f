/** Plain text for people: the pieces of messages, and aligned tables. */
@NullMarked
package io.github.nnpt.ad.internal.text;

import org.jspecify.annotations.NullMarked;
