package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * What the user has said about a file.
 *
 * @param skipLines how many lines stand before the table
 * @param sheet the sheet of a workbook, or the array or file in an archive
 */
public record TableHints(Option<Integer> skipLines, Option<String> sheet) {
    public TableHints {
        for (int lines : skipLines) {
            Require.that(lines >= 0, "the number of lines to skip must not be negative, but is %d", lines);
        }
    }

    /** The index of the part that {@link #sheet} names: exactly, or whatever its case, or by its number from 1. */
    Option<Integer> choose(Seq<String> parts, String noun) {
        return sheet.map(name -> parts.indexOfOption(name)
                .orElse(() -> parts.indexWhereOption(part -> part.strip().equalsIgnoreCase(name.strip())))
                .orElse(() -> Vector.range(0, parts.size()).find(k -> name.equals(Integer.toString(k + 1))))
                .getOrElseThrow(() -> Require.refusal(
                        "there is no %s %s; the file has %s", noun, Words.quote(name), Words.quote(parts))));
    }
}
