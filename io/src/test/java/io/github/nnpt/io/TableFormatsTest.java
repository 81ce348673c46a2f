package io.github.nnpt.io;

import static io.github.nnpt.io.Packed.gzip;
import static io.github.nnpt.io.Packed.npy;
import static io.github.nnpt.io.Packed.rows;
import static io.github.nnpt.io.Packed.xlsx;
import static io.github.nnpt.io.Packed.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.io.internal.array.NpyArray;
import io.github.nnpt.io.internal.table.TableHints;
import io.github.nnpt.io.internal.table.TableStream;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Workbooks, arrays and archives. The build runs this in a heap of 256 MiB. */
@Tag("small-heap")
class TableFormatsTest {
    private static final double[][] POINTS = {{1, 2}, {3, 4}, {5, 6}};
    private static final byte[] TEXT = "x,y\n1,2\n3,4\n5,6\n".getBytes(UTF_8);

    @TempDir
    Path folder;

    private Either<Failure, CsvTable> read(byte[] bytes, TableOptions options) throws IOException {
        return CsvTable.read(Files.write(folder.resolve("data"), bytes), options);
    }

    private CsvTable table(byte[] bytes) throws IOException {
        return Fuzzer.orRefuse(read(bytes, TableOptions.defaults()));
    }

    private static Arguments file(byte[] bytes, String expected) {
        return Arguments.of(expected, bytes);
    }

    static Stream<Arguments> formats() throws IOException {
        ByteBuffer records = ByteBuffer.allocate(3 * 13).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(POINTS)
                .forEach(point -> records.putDouble(point[0]).putInt('a').put((byte) point[1]));
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(gzip(Arrays.copyOf(TEXT, 8)));
        members.write(gzip(Arrays.copyOfRange(TEXT, 8, TEXT.length)));
        return Stream.of(
                file(gzip(TEXT), "x y"),
                file(members.toByteArray(), "x y"),
                file(zip("data.csv", TEXT, "__MACOSX/._data.csv", "junk"), "x y"),
                file(npy("(3, 2)", 1, 2, 3, 4, 5, 6), "1 2"),
                file(gzip(npy("(3L, 1L, 2L)", 1, 2, 3, 4, 5, 6)), "1 2"),
                file(npy("'<f8'", true, "(3, 2)", Packed.doubles(1, 3, 5, 2, 4, 6)), "1 2"),
                file(npy("'>i2'", false, "(3, 2)", new byte[] {0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6}), "1 2"),
                file(npy("[('x', '<f8'), ('tag', '<U1'), ('y', '|u1')]", false, "(3,)", records.array()), "x y"),
                file(
                        zip(
                                "x.npy",
                                npy("(3,)", 1, 3, 5),
                                "T.npy",
                                npy("()", 300),
                                "y.npy",
                                npy("(3, 1)", 2, 4, 6),
                                "fit.npy",
                                npy("(2,)", 1, 1)),
                        "x y"),
                file(
                        zip(
                                "p.npy",
                                npy("(3, 2)", 1, 2, 3, 4, 5, 6),
                                "meta.npy",
                                npy("'|O'", false, "()", new byte[9])),
                        "1 2"),
                file(xlsx("a", rows("x|y", "1|2", "3|@><f>A3+1</f><v>4</v>", "5|@s='2'><v>6</v>")), "x y"),
                file(
                        xlsx(
                                "notes",
                                rows("Read me"),
                                "data",
                                rows("Run 7", "", "|x|y", "|K|eV", "|1|2||mean|4", "|3|4", "|5|6", "Total|9|12")),
                        "x y"),
                file(xlsx("a", rows("1|2", "3|4", "5|6")), "1 2"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("formats")
    void eachFormatGivesTheSameBitsWholeAndAsAStream(String names, byte[] bytes) throws IOException {
        CsvTable table = table(bytes);
        assertThat(table.names().mkString(" ")).isEqualTo(names);
        assertThat(table.points(table.names()).get()).isDeepEqualTo(POINTS);
        try (TableStream stream = stream(false)) {
            stream.choose(stream.numericNames().reverse());
            double[] cells = new double[4];
            assertThat(stream.read(cells, 2)).isEqualTo(2);
            assertThat(cells).containsExactly(2, 1, 4, 3);
            assertThat(stream.read(cells, 2)).isEqualTo(1);
            assertThat(cells).startsWith(6, 5);
            assertThat(stream.read(cells, 2)).isZero();
        }
    }

    private TableStream stream(boolean dropIncomplete) {
        return TableStream.open(folder.resolve("data"), new TableHints(Option.none(), Option.none()), dropIncomplete);
    }

    @Test
    void aStreamRefusesWhatLaterRowsShowToBeMisread() throws IOException {
        Files.writeString(folder.resolve("data"), "x;y\n" + "1.234;2\n".repeat(6000) + "1.234.567;\n");
        try (TableStream stream = stream(false)) {
            stream.choose(Vector.of("x"));
            assertThatThrownBy(() -> stream.read(new double[7000], 7000))
                    .hasMessageContaining("line 2, column 'x': '1.234' is ambiguous");
        }
        try (TableStream stream = stream(false)) {
            stream.choose(Vector.of("y"));
            assertThatThrownBy(() -> stream.read(new double[7000], 7000))
                    .hasMessageContainingAll("line 6002", "1 cell is missing, in 1 of 6,001 rows");
        }
    }

    @Test
    void theLastIndexIsFastestInAnArrayOfFortranOrder() throws IOException {
        // The element (i, j, k) is 100 i + 10 j + k.
        byte[] file =
                npy("'<f8'", true, "(2, 3, 2)", Packed.doubles(0, 100, 10, 110, 20, 120, 1, 101, 11, 111, 21, 121));
        assertThat(NpyArray.open(new ByteArrayInputStream(file), new Cost.Meter("reading"))
                        .numbers())
                .containsExactly(0, 1, 10, 11, 20, 21, 100, 101, 110, 111, 120, 121);
    }

    @Test
    void aSheetOrAnArrayIsChosenByName() throws IOException {
        byte[] workbook = xlsx("May", rows("x", "1"), "June", rows("x", "2"));
        assertThat(table(workbook).notes().mkString()).contains("read the sheet 'May' of 'May', 'June'");
        for (String name : List.of("June", "june", "2")) {
            assertThat(read(workbook, TableOptions.defaults().withSheet(name))
                            .get()
                            .numbers("x")
                            .get())
                    .containsExactly(2);
        }
        TableOptions july = TableOptions.defaults().withSheet("July");
        assertThat(read(workbook, july).getLeft().message()).contains("no sheet 'July'; the file has 'May', 'June'");
        assertThat(read(TEXT, july).getLeft().message()).contains("has no sheets");
        byte[] arrays = zip("X.npy", npy("(2, 2)", 1, 2, 3, 4), "y.npy", npy("(2,)", 5, 6), "July.npy", npy("(1,)", 7));
        assertThat(table(arrays).names()).containsExactly("X[0]", "X[1]", "y");
        assertThat(read(arrays, july).get().numbers("1").get()).containsExactly(7);
    }

    @Test
    void aCellOfAWorkbookIsWhatItStores() throws IOException {
        CsvTable table = table(
                xlsx("a", rows("x|typed|day|f|e", "1.234|0,5|@s='1'><v>45000</v>|@><f>A2</f>|@t='e'><v>#DIV/0!</v>")));
        assertThat(table.points(Vector.of("x", "typed")).get()[0]).containsExactly(1.234, 0.5);
        assertThat(table.numbers("day").getLeft().message()).contains("line 2, column 'day': 'date 45000'");
        assertThat(table.numbers("f").getLeft().message()).contains("no stored value");
        assertThat(table.numbers("e").getLeft().message()).contains("'#DIV/0!'", "missing");
    }

    /** Changes the unpacked size that the archive's directory gives for its first entry. */
    private static byte[] claiming(byte[] archive, long size) {
        int entry = new String(archive, ISO_8859_1).indexOf("PK\1\2");
        return ByteBuffer.wrap(archive.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + 24, (int) size)
                .array();
    }

    static Stream<Arguments> refusals() throws IOException {
        byte[] bomb = xlsx("a", " ".repeat(17 << 20));
        byte[] packed = gzip(TEXT);
        // Hides the padding from the trial of the start.
        String noise = new BigInteger(720_000, new Random(1)).toString(32);
        return Stream.of(
                file(bomb, "more than 16 MiB and more than 200 times its size"),
                file(claiming(bomb, 100), "has not its declared size"),
                file(claiming(xlsx("a", rows("1")), 0xFFFFFFFEL), "more than the limit of 4,096 MiB"),
                file(
                        gzip(("x\n1\n#" + noise + ("\n#" + " ".repeat(1 << 16)).repeat(450)).getBytes(UTF_8)),
                        "more than 200 times"),
                file(gzip("x\n1\nno table\n1\n".repeat(2 << 20).getBytes(UTF_8)), "more than 16 MiB"),
                file(gzip(packed), "an archive within an archive"),
                file(Arrays.copyOf(packed, packed.length - 5), "gzip archive is cut short"),
                file(zip("a.csv", TEXT, "b.csv", TEXT), "holds 'a.csv', 'b.csv'; choose one"),
                file(zip("content.xml", "<a/>"), ".ods"),
                file("\320\317\021\340 old".getBytes(ISO_8859_1), ".xls workbook"),
                file("BZh91AY&SY".getBytes(ISO_8859_1), "bzip2"),
                file(npy("(1000000000000, 2)", 1, 2), "cut short"),
                file(npy("(2, 1000000000000)", 1, 2), "more than the limit"),
                file(npy("'<f8'", true, "(50000000, 2)", new byte[8]), "of the Java heap"),
                file(npy("'|O'", false, "(2,)", new byte[8]), "pickle, which is never loaded"),
                file(npy("'<c16'", false, "(1,)", new byte[16]), "no rows of real numbers"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void refusesWithTheCause(String message, byte[] bytes) throws IOException {
        assertThat(read(bytes, TableOptions.defaults()).getLeft().message()).contains(message);
    }
}
