package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A cursor over the names, numbers, texts and signs of one line of TorchScript. */
final class ScriptTokens {
    private static final Pattern TOKEN =
            Pattern.compile("[A-Za-z_]\\w*+|\\d++\\.?+\\d*+(?:e[+-]?\\d++)?|\"(?:[^\"\\\\]++|\\\\.)*+\"|->|\\S");

    private final String line;
    private final List<String> tokens;
    private int next;

    ScriptTokens(String line) {
        this.line = line;
        this.tokens = TOKEN.matcher(line).results().map(match -> match.group()).toList();
    }

    /** The token so far ahead, or nothing past the end. */
    String peek(int ahead) {
        return next + ahead < tokens.size() ? tokens.get(next + ahead) : "";
    }

    String take() {
        if (next == tokens.size()) {
            throw unclear();
        }
        return tokens.get(next++);
    }

    boolean accept(String token) {
        boolean found = peek(0).equals(token);
        next += found ? 1 : 0;
        return found;
    }

    void expect(String token) {
        if (!token.isEmpty() ? !accept(token) : next < tokens.size()) {
            throw unclear();
        }
    }

    /** Passes over the type after a colon, if there is one. */
    void skipType() {
        if (accept(":")) {
            for (int depth = 0; depth > 0 || !Set.of("=", ",", ")").contains(peek(0)); ) {
                String token = take();
                depth += "([".contains(token) ? 1 : ")]".contains(token) ? -1 : 0;
            }
        }
    }

    /** Whether the line starts with names to assign to. */
    boolean isAssignment() {
        return peek(0).matches("\\w+") && Set.of("=", ",", ":").contains(peek(1));
    }

    RefusalException unclear() {
        return Require.refusal("its line %s is not one that nnpt can follow", Words.quote(line));
    }
}
