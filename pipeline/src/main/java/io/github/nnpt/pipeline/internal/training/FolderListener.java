package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.pipeline.Listener;

/**
 * The listener of a run's folder, which holds one set of samples and settings and refuses any other. Version 1 of that
 * folder keys members by {@link Lesson#folderKey}, so this listener gets that in place of the whole fingerprint.
 */
public interface FolderListener extends Listener {}
