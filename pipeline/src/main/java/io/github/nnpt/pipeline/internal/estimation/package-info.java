/** What the estimators share: the rows of one target, a candidate for its derivatives, and the blend of candidates. */
@NullMarked
package io.github.nnpt.pipeline.internal.estimation;

import org.jspecify.annotations.NullMarked;
