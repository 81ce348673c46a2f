package io.github.nnpt.cli;

import io.github.nnpt.ad.internal.Kernels;
import io.vavr.control.Option;
import picocli.CommandLine.IVersionProvider;

/** The release, and what else decides the speed and the last bits of a result. */
final class Version implements IVersionProvider {

    /** From the jar's manifest. */
    static String number() {
        return Option.of(Version.class.getPackage().getImplementationVersion()).getOrElse("unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {
            "nnpt " + number(),
            "Java " + System.getProperty("java.version") + ", kernels: "
                    + Kernels.preferred().name()
        };
    }
}
