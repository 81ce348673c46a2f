package io.github.nnpt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** The outcome of a command line that ran in this process. */
public record Run(int code, String out, String err) {

    /** Arguments may be paths or numbers as well as strings. */
    public static Run nnpt(Object... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int code = Main.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), out, err);
        return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The standard output of a command line that succeeds, where that is not text. */
    public static byte[] bytesOf(Object... arguments) {
        var out = new ByteArrayOutputStream();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        assertThat(Main.run(words, out, new ByteArrayOutputStream())).isZero();
        return out.toByteArray();
    }

    /** Asserts exit code 0, and gives the standard output. */
    public String succeeds() {
        assertThat(code).as("exit code, with the errors: %s", err).isZero();
        return out;
    }

    /** Asserts exit code 2, no results, and one line of error that holds all the fragments. */
    public void isRefused(String... fragments) {
        assertThat(err).startsWith("error: ").hasLineCount(1).contains(fragments);
        assertThat(out).isEmpty();
        assertThat(code).isEqualTo(2);
    }
}
