package io.github.nnpt.cli;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.control.Option;

/** The release, and what else decides the speed and the last bits of a result. */
final class Version {
    private Version() {}

    /** From the jar's manifest. */
    static String number() {
        return Option.of(Version.class.getPackage().getImplementationVersion()).getOrElse("unpackaged");
    }

    static String text() {
        return "nnpt " + number() + "\nJava " + System.getProperty("java.version") + ", kernels: "
                + Kernels.preferred().name() + "\n";
    }
}
