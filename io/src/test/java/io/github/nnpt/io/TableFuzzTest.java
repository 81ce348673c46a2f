package io.github.nnpt.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.io.internal.table.TableHints;
import io.github.nnpt.io.internal.table.TableStream;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every input ends in a table or in one message, and the stream agrees with the table. */
@Tag("small-heap")
class TableFuzzTest {
    @TempDir
    Path folder;

    private void read(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("table"), bytes);
        Option<Integer> skip = Option.when(bytes.length % 7 == 0, 0);
        TableOptions options = skip.map(TableOptions.defaults()::withSkipLines).getOrElse(TableOptions.defaults());
        CsvTable table = Fuzzer.orRefuse(CsvTable.read(file, options));
        assertThat(table.rows()).isPositive();
        assertThat(table.notes()).allMatch(note -> note.matches("\\P{Cntrl}+"));
        Seq<String> columns = table.names()
                .filter(name -> table.dropIncomplete(Vector.of(name)).isRight())
                .take(2);
        double[][] points =
                Fuzzer.orRefuse(table.dropIncomplete(columns).flatMap(complete -> complete.points(columns)));
        double[] expected =
                Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray();
        assertThat(Arrays.stream(expected).allMatch(Double::isFinite)).isTrue();
        double[] streamed = new double[expected.length + columns.size()];
        assertThat(Failure.catching(() -> {
                    try (TableStream stream = TableStream.open(file, new TableHints(skip, Option.none()), true)) {
                        stream.choose(columns);
                        return stream.read(streamed, points.length + 1);
                    }
                }))
                .isEqualTo(Either.right(points.length));
        assertThat(Arrays.copyOf(streamed, expected.length)).isEqualTo(expected);
    }

    private static void report(String kind, Fuzzer.Tally tally) {
        assertThat(tally.read()).as("damaged files that were still read").isPositive();
        if (System.getProperty("fuzz.trials") != null) {
            System.out.println(kind + ": " + tally);
        }
    }

    @Test
    void text() throws IOException {
        byte[][] specimens = Stream.concat(TableLayoutTest.layouts(), CsvTableTest.savedForms())
                .map(text -> text.getBytes(UTF_8))
                .toArray(byte[][]::new);
        Fuzzer fuzzer = Fuzzer.of(1, specimens)
                .withWords(
                        ",", ";", "\t", "|", " ", "   ", "\n", "\n\n", "\r", "\"", "#", "# ", "%", "-", "---", ".", "(",
                        ")", "(12)", "±", "e", "1,234", "NaN", "Total", "x", "[K]", ":", "sep=", "\u00A0", "😀");
        report("text", fuzzer.run(600, this::read));
    }

    private static Fuzzer arrays() {
        return Fuzzer.of(
                        2,
                        Packed.npy("(3, 2)", 1, 2, 3, 4, 5, Double.NaN),
                        Packed.npy("'>i2'", true, "(2, 2, 2)", new byte[16]),
                        Packed.npy("[('x', '<f4'), ('s', '<U1'), ('v', '|u1', (2,))]", false, "(2,)", new byte[20]))
                .withWords("(", ")", ",", "'", "[", "]", "True", "|O", "<f8", "V0", "L");
    }

    @Test
    void npy() throws IOException {
        report("npy", arrays().run(200, this::read));
    }

    /** Damage to an archive rarely gets past its checksum, so here it is done before the packing. */
    @Test
    void npz() throws IOException {
        byte[] other = Packed.npy("(3,)", 1, 2, 3);
        report(
                "npz",
                arrays().run(
                                100,
                                array -> read(
                                        array.length % 2 == 0
                                                ? Packed.zip("a.npy", array)
                                                : Packed.zip("a.npy", array, "b.npy", other))));
    }

    @Test
    void worksheets() throws IOException {
        String sheet = Packed.rows(
                "Run 7", "x|y|day", "K|eV", "1|2.345|@s='1'><v>45000</v>", "2|@><f>A5</f><v>3</v>", "Total|5");
        Fuzzer fuzzer = Fuzzer.of(3, sheet.getBytes(UTF_8))
                .withWords("ZZ", "<c/>", "<row/>", " t='s'", " t='e'", " t='b'", "E999999999");
        report("worksheets", fuzzer.run(150, xml -> read(Packed.xlsx("one", new String(xml, UTF_8)))));
    }

    @Test
    void archives() throws IOException {
        byte[] text = "x,y\n1,2\n3,4\n".getBytes(UTF_8);
        Fuzzer fuzzer = Fuzzer.of(
                4,
                Packed.gzip(text),
                Packed.zip("t.csv", text),
                Packed.zip("a.npy", Packed.npy("(2,)", 1, 2)),
                Packed.xlsx("one", Packed.rows("x|y", "1|2")));
        report("archives", fuzzer.run(300, this::read));
    }
}
