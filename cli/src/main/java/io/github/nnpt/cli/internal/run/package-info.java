/** The effects around a run of the pipeline: its settings, folder, threads and checkpoints. */
@NullMarked
package io.github.nnpt.cli.internal.run;

import org.jspecify.annotations.NullMarked;
