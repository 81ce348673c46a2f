package io.github.nnpt.cli.internal.points;

import java.io.IOException;

/** Where the results go, a block of rows at a time. */
public interface RowSink extends AutoCloseable {
    /** A block that is ready to go out. */
    interface Delivery {
        void run() throws IOException;
    }

    /** Does the costly part, on any thread. The deliveries then run on one thread, in the sequence of the rows. */
    Delivery prepare(double[] cells) throws IOException;

    /** After the last delivery, unless something failed. */
    default void finish() throws IOException {}

    @Override
    default void close() throws IOException {}
}
