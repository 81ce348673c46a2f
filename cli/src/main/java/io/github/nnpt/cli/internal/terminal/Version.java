package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.control.Option;

/** The release, and what else decides the speed and the last bits of a result. */
public final class Version {
    private Version() {}

    /** From the jar's manifest. */
    public static String number() {
        return Option.of(Version.class.getPackage().getImplementationVersion()).getOrElse("unpackaged");
    }

    public static String text() {
        return "nnpt " + number() + "\nJava " + System.getProperty("java.version") + ", kernels: "
                + Kernels.preferred().name() + "\n";
    }
}
