package io.github.nnpt.cli.internal.points;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.nnpt.io.internal.array.NpyOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** An array's header holds the number of its rows, so they wait in a temporary file until that is known. */
public final class NpySink implements RowSink {
    private final int columns;
    private final OutputStream out;
    private final FileChannel waiting;

    public NpySink(int columns, OutputStream out) throws IOException {
        this.columns = columns;
        this.out = out;
        this.waiting = FileChannel.open(Files.createTempFile("nnpt", ".npy"), READ, WRITE, DELETE_ON_CLOSE);
    }

    @Override
    public Delivery prepare(double[] cells) {
        byte[] bytes = NpyOutput.cells(cells);
        return () -> Channels.newOutputStream(waiting).write(bytes);
    }

    @Override
    public void finish() throws IOException {
        out.write(NpyOutput.header(waiting.size() / Double.BYTES / columns, columns));
        Channels.newInputStream(waiting.position(0)).transferTo(out);
    }

    @Override
    public void close() throws IOException {
        waiting.close();
    }
}
