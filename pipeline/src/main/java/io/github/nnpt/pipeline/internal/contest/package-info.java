/** Decides which estimators are worth running, and puts their blend into the user's terms. */
@NullMarked
package io.github.nnpt.pipeline.internal.contest;

import org.jspecify.annotations.NullMarked;
