package io.github.nnpt.io.internal.table.cells;

import io.github.nnpt.ad.internal.Require;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with any line ending. Those ahead can be looked at before they are taken. */
public final class TextLines {
    /** The most characters in a row. It stops a file without line endings from filling the memory. */
    public static final int LONGEST_ROW = 1 << 23;

    private final Reader text;
    private final char[] buffer = new char[1 << 16];
    private final List<String> ahead = new ArrayList<>();
    private int first;
    private int position;
    private int end;
    private boolean afterReturn;
    private long taken;

    public TextLines(Reader text) {
        this.text = text;
    }

    /** The number of lines that have been skipped. */
    public long taken() {
        return taken;
    }

    /** The line so many past the next one, or null past the end. */
    public @Nullable String peek(int distance) throws IOException {
        while (ahead.size() <= first + distance) {
            String line = read();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(first + distance);
    }

    public void skip(long count) throws IOException {
        for (long k = 0; k < count && peek(0) != null; k++) {
            taken++;
            if (2 * ++first >= ahead.size()) {
                ahead.subList(0, first).clear();
                first = 0;
            }
        }
    }

    private @Nullable String read() throws IOException {
        StringBuilder start = null;
        while (position < end || fill()) {
            if (afterReturn) {
                afterReturn = false;
                position += buffer[position] == '\n' ? 1 : 0;
                continue;
            }
            int from = position;
            int to = from;
            while (to < end && buffer[to] != '\n' && buffer[to] != '\r') {
                to++;
            }
            if (to < end) {
                afterReturn = buffer[to] == '\r';
                position = to + 1;
                return start == null
                        ? new String(buffer, from, to - from)
                        : start.append(buffer, from, to - from).toString();
            }
            position = end;
            start = (start == null ? new StringBuilder() : start).append(buffer, from, to - from);
            Require.that(
                    start.length() <= LONGEST_ROW,
                    "line %d: the row is longer than the limit of %,d characters",
                    taken + ahead.size() - first + 1,
                    LONGEST_ROW);
        }
        return start == null ? null : start.toString();
    }

    private boolean fill() throws IOException {
        position = 0;
        end = Math.max(text.read(buffer), 0);
        return end > 0;
    }
}
