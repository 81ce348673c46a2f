package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.io.internal.table.CsvOutput;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
    private static final String ROWS = "0.1,-2.5,1e-3\n1.125,1234.5,7\n";
    private static final String CLEAN = "x,y,é\n" + ROWS;
    private static final double[][] POINTS = {{0.1, -2.5, 1e-3}, {1.125, 1234.5, 7}};
    private static final List<String> NAMES = List.of("x", "y", "é");

    @TempDir
    Path folder;

    private Either<Failure, CsvTable> read(String text) throws IOException {
        return CsvTable.read(Files.writeString(folder.resolve("data.csv"), text));
    }

    @Test
    void opensAStoredFile() {
        CsvTable table = CsvTable.read(Path.of("src/test/resources/version1/samples.csv"))
                .get();
        assertThat(table.names()).containsExactly("x", "θ", "energy");
        assertThat(table.numbers("energy").get()).containsExactly(1.5, 3);
    }

    static Stream<String> savedForms() {
        String german = CLEAN.replace(',', ';').replace('.', ',');
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN + "\032",
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ' '),
                CLEAN.replace(",", " \t  ").replace("\n", " \n   "),
                CLEAN.replace(",", " , "),
                CLEAN.replace(",", ",\t"),
                CLEAN.replace(",", "\u00A0,\u00A0"),
                CLEAN.replace("\n", ",\n"),
                "x,y,é\n" + ROWS.replace("\n", ",\n"),
                "x,y,é,\n" + ROWS,
                CLEAN.replace("\n", "\n\n,,\n  \n"),
                CLEAN.replaceAll("([^,\n]+)", " \"$1\" "),
                CLEAN.replace('-', '\u2212'),
                CLEAN.replace("1e-3", "1.0D-3").replace("0.1", "+.1").replace("7", "7."),
                CLEAN.replace("1e-3", "1.*^-3"),
                CLEAN.replace("1234.5", "\"1,234.5\""),
                CLEAN.replace("1234.5", "1'234.5"),
                german,
                german.replace(';', '\t'),
                german.replace(';', ' '),
                german.replace("1234", "1.234"),
                german.replace("1234", "1\u202F234"),
                german.replaceAll("([^;\n]+)", "\"$1\"").replace(';', ','),
                "sep=;\n" + german,
                "\"sep=:\"\r\n" + CLEAN.replace(',', ':'),
                "Run 7, Monday\n\n" + CLEAN,
                "Results, first try, unchecked\n" + CLEAN,
                "Results,,\n,,\n" + CLEAN,
                "rows,2\ntemperature,300.5\n" + CLEAN,
                "Results, 2024;;\n" + german,
                "Run 7 today\n" + CLEAN.replace(',', ' '),
                "# one, two, three\n% a 5\" disc\n" + CLEAN,
                CLEAN.replace("\n1.125", "\n# second run\n#9.5,9.5,9.5\n1.125") + "# end\n",
                "# made by numpy\n# " + CLEAN.replace(',', ' '),
                "# " + CLEAN,
                "#" + CLEAN.replace(',', '\t'),
                "X, Y ,É\n" + ROWS,
                "x,y,e\u0301\n" + ROWS,
                ",x,y,é\n0,0.1,-2.5,1e-3\n1,1.125,1234.5,7\n",
                "\"x\",\"y\",\"é\"\n\"1\",0.1,-2.5,1e-3\n\"2\",1.125,1234.5,7\n",
                "\"x\" \"y\" \"é\"\n\"first row\" 0.1 -2.5 1e-3\n\"second\" 1.125 1234.5 7\n",
                "id,x,y,é\n#1,0.1,-2.5,1e-3\n#N/A,1.125,1234.5,7\n",
                "x,note,y,é\n0.1,\"two\nlines, \"\"quoted\"\"\",-2.5,1e-3\n1.125,,1234.5,7\n",
                "x,y,é,note\n0.1,-2.5,1e-3,run 1 of 2\n1.125,1234.5,7\n");
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void eachFormGivesTheSameBits(String text) throws IOException {
        Either<Failure, double[][]> points = read(text).flatMap(table -> table.points(NAMES));
        assertThat(points.getOrElseThrow(failure -> new AssertionError(failure)))
                .isDeepEqualTo(POINTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void readsEachEncoding(String charset) throws IOException {
        CsvTable table = CsvTable.read(Files.write(folder.resolve("data.csv"), CLEAN.getBytes(charset)))
                .get();
        assertThat(table.names()).containsExactlyElementsOf(NAMES);
        assertThat(table.points(NAMES).get()).isDeepEqualTo(POINTS);
        assertThat(table.notes()).hasSize(charset.equals("windows-1252") ? 1 : 0);
    }

    static Stream<Arguments> singleColumns() {
        return Stream.of(
                Arguments.of("x\n1,5\n2,5\n", new double[] {1.5, 2.5}),
                Arguments.of("x\n−1.125\n１．１２５\n", new double[] {-1.125, 1.125}),
                Arguments.of("x;y\n−1,125;2\n", new double[] {-1.125}),
                Arguments.of("x\n0.5-100\n", new double[] {0.5e-100}),
                Arguments.of("x\n1.234\n", new double[] {1.234}),
                Arguments.of("x;y\n1,234;2\n", new double[] {1.234}),
                Arguments.of("x\ty\n1,234\t0,5\n", new double[] {1.234}),
                Arguments.of("x,y\n\"1,234\",0.5\n", new double[] {1234}),
                Arguments.of("x;y\n1.001;0,5\n1.234.567;1\n", new double[] {1001, 1234567}),
                Arguments.of("a, m;x\n1,5;2,5\n", new double[] {2.5}),
                Arguments.of("400,410,x\n1,2,3\n", new double[] {3}),
                Arguments.of("\"two\nlines\",x\n1,2\n", new double[] {2}));
    }

    @ParameterizedTest
    @MethodSource("singleColumns")
    void settlesWhatANumberMeansFromTheRestOfTheFile(String text, double[] expected) throws IOException {
        assertThat(read(text).get().numbers("x").get()).containsExactly(expected);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("x,y\n1,2\n\n,4\n", "line 4, column 'x': the cell is empty"),
                Arguments.of("x,y\nabc,2\n3,4\n", "line 2, column 'x': 'abc' is not a finite number"),
                Arguments.of("y,x\n\"a\nb\",1\nc,NaN\n", "line 4, column 'x': 'NaN' is not a finite number"),
                Arguments.of("x,y\n1,2\n1e999,2\n", "line 3, column 'x': '1e999'"),
                Arguments.of("x,y\n1,2\n10²,2\n", "'10²' is not"),
                Arguments.of("x,y\n1,2\n1f,2\n", "'1f' is not"),
                Arguments.of("x,y\n1,2\n#DIV/0!,#DIV/0!\n", "line 3, column 'x': '#DIV/0!'"),
                Arguments.of("x,y\n1,2\n####,3\n", "line 3, column 'x': '####'"),
                Arguments.of("x,y\nNA,NA\n1,2\n", "line 2, column 'x': 'NA'"),
                Arguments.of("x,y\n1,2\n\033[2J,2\n", "'\\u001b[2J'"),
                Arguments.of("x\ty\n1,234\t2\n", "line 2, column 'x': '1,234' is ambiguous"),
                Arguments.of("x;y\n0,5;2\n1.234;2\n", "line 3, column 'x': '1.234' is ambiguous"),
                Arguments.of("x,y\n1,2\n3,4\n1,5,2\n", "line 4 has 3 cells, but the header on line 1 has 2"),
                Arguments.of("x,y\n1,5,2\n2,5,3\n", "line 2 has 3 cells"),
                Arguments.of("x,y,\n1,2,\n1,5,2,\n", "line 3 has 3 cells"),
                Arguments.of(
                        "x,y,z\n1,2,3\n4,5,6\n1,3\n",
                        "line 4 has 2 cells, but the header on line 1 has 3, so column 'z'"),
                Arguments.of("x,y\n1,2\n\"3,4\n5,6\n", "line 3: a quote is not closed"),
                Arguments.of("x,y,x\n1,2,3\n", "the name 'x' is repeated, in columns 1 and 3"),
                Arguments.of("a,b\n1,2\n", "there is no column 'x'; the header on line 1 has 'a', 'b'"),
                Arguments.of("X,ｘ\n1,2\n", "'x' could be any of the columns 'X', 'ｘ'"),
                Arguments.of("1,2\n3,4\n", "there is no header, so the columns are '1', '2'"),
                Arguments.of("x,y\n", "there are no rows under the header on line 1"),
                Arguments.of("\n# nothing\n", "only blank lines and comments"),
                Arguments.of("PK\003\004", "workbook"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesThePlaceAndTheCause(String text, String message) throws IOException {
        Failure failure = read(text).flatMap(table -> table.numbers("x")).getLeft();
        assertThat(failure.message())
                .startsWith(folder.resolve("data.csv") + ": ")
                .contains(message);
    }

    @Test
    void refusesARowPastTheLimit() throws IOException {
        assertThat(read("x\n" + "1\n".repeat(70_000) + "\"" + "a".repeat(9_000_000))
                        .getLeft()
                        .message())
                .contains("line 70002: the row is longer than the limit");
    }

    @Test
    void anExactNameComesFirstAndNoColumnServesTwoNames() throws IOException {
        CsvTable table = read("t,T,x\n1,2,3\n").get();
        assertThat(table.points(List.of("T", "t", " X")).get()).isDeepEqualTo(new double[][] {{2, 1, 3}});
        assertThat(read("GRÖSSE\n1\n").get().find("größe").get()).isEqualTo("GRÖSSE");
        assertThat(table.find(" X").get()).isEqualTo("x");
        assertThat(table.points(List.of("x", "X")).getLeft().message()).contains("more than once, as 'x', 'X'");
    }

    @Test
    void theOtherColumnsOfNumbersAreTheInputs() throws IOException {
        CsvTable table = read(",a,id,Y,b,unused\n0,1,k2,2,3,\n1,4,1e5,5,6,\n2,7,f0,8,9,NA\n")
                .get();
        CsvTable.Selection selection = table.select(List.of("y"), Option.none()).get();
        assertThat(selection.inputs()).containsExactly("a", "b");
        assertThat(selection.targets()).containsExactly("Y");
        assertThat(selection.notes().mkString())
                .contains("column 1, which has no name", "'id', which holds text", "'unused', which holds no values");
        assertThat(table.select(List.of("y"), Option.some(List.of("B", "a"))).get())
                .isEqualTo(new CsvTable.Selection(List.of("b", "a"), List.of("Y"), List.empty()));
        assertThat(table.select(List.of("y"), Option.some(List.of("Y")))
                        .getLeft()
                        .message())
                .contains("both an input and a target");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2,3\n4,oops,6\n", "1,2,3\n4,,6\n7,,9\n", "1,2,3\n4,NaN,6\n7,NA,9\n"})
    void aBadCellNeverHidesAnInput(String rows) throws IOException {
        CsvTable table = read("a,b,y\n" + rows).get();
        assertThat(table.select(List.of("y"), Option.none()).getLeft().message())
                .contains("line 3, column 'b'");
        assertThat(table.select(List.of("y"), Option.some(List.of("a"))).get().inputs())
                .containsExactly("a");
    }

    @Test
    void takesTheNumberedHeaderOfPandas() throws IOException {
        assertThat(read("0,1\n0.5,1.5\n").get().numbers("1").get()).containsExactly(1.5);
        assertThat(read(",0,1\n0,0.5,1.5\n").get().numbers("1").get()).containsExactly(1.5);
    }

    @Test
    void tellsOfTheLinesThatItSkips() throws IOException {
        assertThat(read("Title\nx,y\n1,2\n# 3,4\n5,6\n").get().notes())
                .satisfiesExactly(
                        note -> assertThat(note).endsWith("skipped 1 line above the header, at line 1"),
                        note -> assertThat(note).endsWith("skipped 1 comment among the rows, at line 4"));
    }

    @Test
    void readsBackWhatWeWrite() throws IOException {
        List<String> names = List.of("=1+1", "-x", "@a", "a,\"b\"", "c;=d", "😀".repeat(20_000));
        Random random = new Random(4);
        double[][] rows = new double[1500][];
        StringBuilder text = new StringBuilder();
        CsvOutput csv = new CsvOutput(text);
        for (String name : names) {
            csv.text(name);
        }
        csv.endRow();
        for (int row = 0; row < rows.length; row++) {
            rows[row] = random.longs()
                    .mapToDouble(Double::longBitsToDouble)
                    .filter(Double::isFinite)
                    .limit(names.size())
                    .toArray();
            for (double number : rows[row]) {
                csv.number(number);
            }
            csv.endRow();
        }
        assertThat(text.substring(0, 50)).startsWith("'=1+1,'-x,'@a,\"a,\"\"b\"\"\",\"c;=d\",");
        assertThat(read(text.toString()).get().points(names).get()).isDeepEqualTo(rows);
    }
}
