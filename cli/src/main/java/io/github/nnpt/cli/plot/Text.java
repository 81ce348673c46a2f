package io.github.nnpt.cli.plot;

import io.github.nnpt.ad.internal.text.Words;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names and numbers, made fit for HTML and SVG. */
public final class Text {
    public static final String NO_BREAK = "\u00a0";

    private static final Pattern EXPONENT = Pattern.compile("(?<=[\\d)])e([+-]?\\d+)");
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    /** From here on come the scripts of East Asia and the emoji, whose glyphs are about two letters wide. */
    private static final int FIRST_WIDE = 0x2E80;

    private Text() {}

    /** For an element's content or a quoted attribute. What cannot be shown is spelled out. */
    public static String escape(String text) {
        return NOT_XML.matcher(Words.printable(text))
                .replaceAll(match -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) match.group().charAt(0)))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** The text, or as much of its beginning as fits the width of so many letters. */
    public static String shorten(String text, int letters) {
        String shown = Words.printable(text);
        for (int end = 0; end < shown.length(); end = shown.offsetByCodePoints(end, 1)) {
            if (width(shown.substring(0, shown.offsetByCodePoints(end, 1))) > letters) {
                return shown.substring(0, end) + "…";
            }
        }
        return shown;
    }

    /** In letters. */
    static int width(String text) {
        return text.codePoints().map(c -> c >= FIRST_WIDE ? 2 : 1).sum();
    }

    /** A number as in print: "-2.5e-08" becomes "−2.5 × 10⁻⁸". A line may break before a sign, but not after it. */
    public static String typeset(String number) {
        return EXPONENT.matcher(number)
                .replaceAll(match -> " ×" + NO_BREAK + powerOfTen(Integer.parseInt(match.group(1))))
                .replace("± ", "±" + NO_BREAK)
                .replace('-', '−');
    }

    static String powerOfTen(int exponent) {
        return Integer.toString(exponent)
                .chars()
                .mapToObj(c -> String.valueOf(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')))
                .collect(Collectors.joining("", "10", ""));
    }
}
