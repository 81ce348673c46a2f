package io.github.nnpt.io.internal;

import io.github.nnpt.ad.internal.Require;

/** Counts the memory that a job is about to take, so that a file's claims are refused before they are allocated. */
public final class Budget {
    private static final double MEBIBYTE = 1 << 20;

    private final double limit = Runtime.getRuntime().maxMemory() / 2.0;
    private final String job;
    private double spent;

    /** The job is the subject of the refusal, as in "reading the model". */
    public Budget(String job) {
        this.job = job;
    }

    public void spend(double bytes) {
        spent += bytes;
        if (spent > limit) {
            throw Require.refusal(
                    "%s needs at least %,.0f MiB, and the limit is %,.0f MiB, half of the Java heap (-Xmx)",
                    job, Math.ceil(spent / MEBIBYTE), Math.floor(limit / MEBIBYTE));
        }
    }

    public void spendDoubles(double count) {
        spend(count * Double.BYTES);
    }
}
