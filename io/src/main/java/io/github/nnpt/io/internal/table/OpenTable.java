package io.github.nnpt.io.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.array.NpyArray;
import io.github.nnpt.io.internal.array.Unpacking;
import io.github.nnpt.io.internal.files.DecodedText;
import io.github.nnpt.io.internal.table.layout.TableSource;
import io.github.nnpt.io.internal.table.layout.Tables;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.Supplier;

/**
 * A table in a file of any format, which its content tells: text, a workbook or NumPy's arrays, perhaps packed.
 *
 * @param formatNotes tell which part of the file was read, and how
 */
record OpenTable(TableSource source, Supplier<Seq<String>> formatNotes) {
    private static final int SIGNATURE = 8;

    /** One archive may hold another, as in .xlsx.gz, but no more, since the limits of unpacking would multiply. */
    private static final int MAX_DEPTH = 2;

    static OpenTable of(InputStream bytes, TableHints hints, Cost.Meter memory) throws IOException {
        return of(bytes, hints, memory, 0);
    }

    private static OpenTable of(InputStream source, TableHints hints, Cost.Meter memory, int depth) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(source, SIGNATURE);
        byte[] signature = bytes.readNBytes(SIGNATURE);
        bytes.unread(signature);
        String start = new String(signature, ISO_8859_1);
        Require.that(!start.isEmpty(), "the archive holds an empty file");
        boolean gzip = start.startsWith("\037\213");
        if (gzip || Archive.startsWithSignature(start)) {
            Require.that(depth < (gzip ? 1 : MAX_DEPTH), "this is an archive within an archive; unpack it first");
            return gzip
                    ? of(Unpacking.gunzip(bytes), hints, memory, depth + 1)
                    : inArchive(Archive.read(bytes, memory), hints, memory, depth);
        }
        refuseOtherFormats(start);
        Remedy.OMIT_SHEET.unless(hints.sheet().isEmpty(), "this file has no sheets");
        if (NpyArray.startsWithSignature(start)) {
            return new OpenTable(ArrayTable.of(NpyArray.open(bytes, memory), hints), Vector::empty);
        }
        DecodedText text = DecodedText.of(bytes);
        TableSource table = Tables.inText(text, hints.skipLines());
        return new OpenTable(
                table,
                () -> text.guessedCodePage()
                                && table.headings()
                                        .exists(heading ->
                                                heading.name().chars().anyMatch(c -> c > 127))
                        ? Vector.of("the file is not UTF-8, so its names were read as Windows-1252")
                        : Vector.empty());
    }

    private static void refuseOtherFormats(String start) {
        Require.that(
                !start.startsWith("\320\317\021\340"),
                "this is an .xls workbook, or one with a password; save it as .xlsx without one, or as CSV");
        Require.that(
                !start.matches("(?s)(BZh\\d1AY|\3757zXZ|\\(\265/\375|7z\274\257).*"),
                "this is packed by bzip2, xz, zstd or 7z; unpack it, or pack it with gzip");
        Require.that(
                !start.matches("(?s)(\211HDF|PAR1\025|ARROW1\0|\200[\2-\5]).*"),
                "this is an HDF5, Parquet, Arrow or pickle file; save the table as CSV or .npy");
    }

    private static OpenTable inArchive(Archive archive, TableHints hints, Cost.Meter memory, int depth)
            throws IOException {
        Seq<String> names = archive.names();
        Require.that(!names.isEmpty(), "the archive is empty");
        Require.that(
                !names.contains("content.xml") && !names.contains("xl/workbook.bin"),
                "this is an .ods or .xlsb workbook; save it as .xlsx or as CSV");
        if (names.contains("[Content_Types].xml")) {
            return Workbook.open(archive, hints, memory);
        }
        if (names.forAll(name -> name.endsWith(".npy"))) {
            return new OpenTable(ArrayTable.of(archive, hints, memory), Vector::empty);
        }
        int chosen = hints.choose(names, "file")
                .orElse(Option.when(names.size() == 1, 0))
                .getOrElseThrow(() -> Remedy.CHOOSE_SHEET.refusal("the archive holds %s", Words.quote(names)));
        return of(archive.open(names.get(chosen)), new TableHints(hints.skipLines(), Option.none()), memory, depth + 1);
    }

    Seq<String> notes() {
        return source.notes().appendAll(formatNotes.get());
    }
}
