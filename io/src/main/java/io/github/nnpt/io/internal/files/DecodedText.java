package io.github.nnpt.io.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nnpt.ad.internal.Require;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * The text of a stream in UTF-8, UTF-16 or UTF-32, without its byte-order marks. Bytes that are not valid UTF-8 are
 * taken as Windows-1252, which needs no second pass and so works on a pipe.
 */
public final class DecodedText extends Reader {
    private static final int BUFFER = 1 << 16;
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final InputStream source;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean guessedCodePage;

    private DecodedText(InputStream source, byte[] start, Charset charset) {
        this.source = source;
        this.decoder = charset.newDecoder();
        bytes.put(start);
    }

    /** Refuses a stream that is not text, and says what it is if that is known. */
    public static DecodedText of(InputStream source) throws IOException {
        byte[] start = source.readNBytes(512);
        String signature = new String(start, ISO_8859_1);
        Require.that(!signature.startsWith("\037\213"), "this is a gzip archive, not text; unpack it first");
        Require.that(
                !signature.startsWith("PK\003\004") && !signature.startsWith("\320\317\021\340"),
                "this is a workbook or a zip archive, not text; save it as CSV, or unpack it");
        Charset charset = charset(signature);
        Require.that(new String(start, charset).indexOf(0) < 0, "this is a binary file, not text");
        DecodedText text = new DecodedText(source, start, charset);
        while (text.fill() && text.chars.get(text.chars.position()) == BYTE_ORDER_MARK) {
            text.chars.get();
        }
        return text;
    }

    /** Goes by the byte-order mark, or else by where the zero bytes of ASCII characters stand. */
    private static Charset charset(String start) {
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\0", 1)) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\0\0")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.startsWith("\377\376")) {
            return UTF_16LE;
        }
        if (start.startsWith("\376\377")) {
            return UTF_16BE;
        }
        int[] zeros = new int[2];
        for (int k = start.indexOf(0); k >= 0; k = start.indexOf(0, k + 1)) {
            zeros[k % 2]++;
        }
        int many = start.length() / 4;
        return zeros[1] > many ? UTF_16LE : zeros[0] > many ? UTF_16BE : UTF_8;
    }

    /** Whether any byte so far was taken as Windows-1252. */
    public boolean guessedCodePage() {
        return guessedCodePage;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    /** No encoding gives more characters than bytes, so the characters always fit. */
    private boolean fill() throws IOException {
        boolean ended = false;
        while (!chars.hasRemaining() && !ended) {
            int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
            chars.clear();
            CoderResult result = decoder.reset().decode(bytes, chars, ended);
            while (result.isError()) {
                Charset charset = decoder.charset();
                Require.that(charset.equals(UTF_8), "the file starts as %s, but is cut short or damaged", charset);
                guessedCodePage = true;
                chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
                result = decoder.decode(bytes, chars, ended);
            }
            bytes.compact();
            chars.flip();
        }
        return chars.hasRemaining();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
