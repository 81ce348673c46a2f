package io.github.nnpt.cli;

/**
 * Loads the Vector API into a JVM that was started without {@code --add-modules}, which a jar's manifest cannot ask
 * for. The manifest exports the JDK's own loader of modules to us instead.
 */
final class VectorModule {
    private VectorModule() {}

    /** Must come before the kernels are first used. */
    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException unavailable) {
            // The plain kernels do the work, as --version shows.
        }
    }
}
