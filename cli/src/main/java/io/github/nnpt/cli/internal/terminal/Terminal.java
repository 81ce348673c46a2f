package io.github.nnpt.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nnpt.ad.internal.text.Words;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** A command's two streams, in UTF-8: results on one; progress, notes, warnings and errors on the other. */
public final class Terminal {
    private final OutputStream bytes;
    private final Writer out;
    private final PrintStream err;

    public Terminal(OutputStream out, OutputStream err) {
        this.bytes = out;
        this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        this.err = new PrintStream(err, true, UTF_8);
    }

    /** Buffered, and flushed when the command returns. Unlike {@code System.out} it reports a failed write. */
    public Writer out() {
        return out;
    }

    /** For results that are not text, in place of {@link #out}. It has no buffer. */
    public OutputStream bytes() {
        return bytes;
    }

    public PrintStream err() {
        return err;
    }

    /** One line of results, in which no character can steer the terminal. */
    public void line(String text) throws IOException {
        out.write(Words.printable(text) + "\n");
    }

    public void note(String message) {
        say("note: ", message);
    }

    public void warning(String message) {
        say("warning: ", message);
    }

    public void error(String message) {
        say("error: ", message);
    }

    private void say(String kind, String message) {
        err.print(kind + Words.printable(Advice.withFlags(message)) + "\n");
    }

    /** Whether the reader has gone, as {@code head} does. The system's words for it depend on its language. */
    public static boolean isClosedPipe(IOException error) {
        if (String.valueOf(error.getMessage()).contains("pipe")) {
            return true;
        }
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException closedPipe) {
            return Objects.equals(closedPipe.getMessage(), error.getMessage());
        }
    }
}
