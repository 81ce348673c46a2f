package io.github.nnpt.pipeline;

import java.util.concurrent.Executor;

/**
 * What a stage may use of the world outside. No result depends on it.
 *
 * <p>A stage fails promptly, and its work stops, if its caller is interrupted or the executor is shut down. Work that
 * the executor does not start runs on the caller, so a stage may be applied from one of the executor's own tasks.
 */
public record Context(Executor executor, Listener listener) {

    /** Works on the calling thread, in silence. */
    public static Context sequential() {
        return on(Runnable::run);
    }

    /** Works on an executor, in silence. */
    public static Context on(Executor executor) {
        return new Context(executor, Listener.silent());
    }
}
