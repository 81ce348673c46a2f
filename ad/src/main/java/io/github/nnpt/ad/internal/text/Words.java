package io.github.nnpt.ad.internal.text;

import io.vavr.collection.Seq;
import java.util.Locale;

/** Pieces of messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 40;

    private Words() {}

    /** A user's text in quotes, printable and cut to a readable length. */
    public static String quote(String text) {
        boolean whole = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
        String shown = whole ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...";
        return "'" + printable(shown) + "'";
    }

    /** Quoted names with commas between them; a long list ends with the number of the rest. */
    public static String quote(Seq<String> names) {
        String shown = names.take(LONGEST_LIST).map(Words::quote).mkString(", ");
        return names.size() > LONGEST_LIST ? shown + " and " + (names.size() - LONGEST_LIST) + " more" : shown;
    }

    /** Spells out what a terminal would obey (controls, line breaks, changes of direction), and half a surrogate pair. */
    public static String printable(String text) {
        StringBuilder printable = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c == '\n' || c == '\t') {
                printable.append(c == '\n' ? "\\n" : "\\t");
            } else if (Character.isISOControl(c)
                    || Character.getType(c) == Character.SURROGATE
                    || (c >= 0x2028 && c <= 0x202E)
                    || (c >= 0x2066 && c <= 0x2069)) {
                printable.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                printable.appendCodePoint(c);
            }
        });
        return printable.toString();
    }

    /** As in "1 row" and "2,000 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
