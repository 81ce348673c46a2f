package io.github.nnpt.ad.internal.kernels;

/** Picks the kernels once, on first use. */
final class KernelChoice {
    static final Kernels PREFERRED = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        try {
            // By name, so that nothing else links against a module that may be absent.
            return (Kernels) Class.forName("io.github.nnpt.ad.internal.kernels.vector.VectorKernels")
                    .getMethod("orPlain")
                    .invoke(null);
        } catch (ReflectiveOperationException | LinkageError noVectorModule) {
            return Kernels.plain();
        }
    }
}
