package io.github.nnpt.ad.internal;

/**
 * What a job will take, estimated from its sizes before any of it is done. Expansions and readers are all held to the
 * two limits that stand here.
 *
 * @param operations floating-point operations at the speed of a matrix product, where a multiplication with its addition
 *     counts as two
 */
public record Cost(double operations, double bytes) {
    /** What a multiplication counts outside a matrix product, where it runs several times slower. */
    public static final double LOOSE_MULTIPLICATION = 8;

    /** Tens of minutes on one core. */
    private static final double MAX_OPERATIONS = 2e13;

    /** The rest of the heap is left to the collector and the caller. */
    private static final double HEAP_SHARE = 0.8;

    private static final double MEBIBYTE = 1 << 20;

    /** A job that holds so many doubles at its peak. */
    public static Cost of(double operations, double doubles) {
        return new Cost(operations, Double.BYTES * doubles);
    }

    public Cost plus(Cost other) {
        return new Cost(operations + other.operations, bytes + other.bytes);
    }

    /** Refuses a job past a limit. The job is the subject of the refusal, as in "reading the model". */
    public void require(String job) {
        require(job, Runtime.getRuntime().maxMemory());
    }

    /** The same in a heap of so many bytes. */
    public void require(String job, long heap) {
        if (operations > MAX_OPERATIONS) {
            throw Oversize.refusal(
                    "%s takes about %.1e operations, and the limit is %.0e", job, operations, MAX_OPERATIONS);
        }
        if (bytes > HEAP_SHARE * heap) {
            throw Oversize.refusal(
                    "%s needs about %,.0f MiB, and the limit is %,.0f MiB, %.0f%% of the Java heap (-Xmx)",
                    job, Math.ceil(bytes / MEBIBYTE), Math.floor(HEAP_SHARE * heap / MEBIBYTE), 100 * HEAP_SHARE);
        }
    }

    /** Adds up the memory of a job that learns its size as it goes, so that a file's claims are refused unallocated. */
    public static final class Meter {
        private final long heap = Runtime.getRuntime().maxMemory();
        private final String job;
        private double spent;

        public Meter(String job) {
            this.job = job;
        }

        public void spend(double bytes) {
            spent += bytes;
            new Cost(0, spent).require(job, heap);
        }

        public void spendDoubles(double count) {
            spend(count * Double.BYTES);
        }
    }
}
