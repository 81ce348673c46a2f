package io.github.nnpt.ad.internal.kernels;

import io.vavr.control.Option;

/** Picks the kernels once, on first use. */
final class KernelChoice {
    /** What the vector package chooses for this processor; none if its module is absent. */
    static final Option<Kernels> BY_MODULE = choose();

    private KernelChoice() {}

    private static Option<Kernels> choose() {
        try {
            // By name, so that nothing else links against a module that may be absent.
            return Option.some((Kernels) Class.forName("io.github.nnpt.ad.internal.kernels.vector.VectorKernels")
                    .getMethod("orPlain")
                    .invoke(null));
        } catch (ReflectiveOperationException | LinkageError noVectorModule) {
            return Option.none();
        }
    }
}
