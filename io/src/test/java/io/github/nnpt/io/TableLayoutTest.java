package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Failure;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text as instruments, programs and collections lay it out. */
class TableLayoutTest {
    private static final double[][] POINTS = {{1.5, -12.25}, {2.5, 3.75}, {3.5, 4.125}};
    private static final String SPACED = "  1.5  -12.25\n  2.5    3.75\n  3.5   4.125\n";
    private static final String COMMAS = "1.5,-12.25\n2.5,3.75\n3.5,4.125\n";
    private static final String PREAMBLE = """
            A "study of springs
            Model:  y = b1*(1-exp[-b2*x])  +  e
            Data:   1 Response (y)
                    3 Observations

              b1 =   500    2.3E+02
            Degrees of Freedom:   12

            """;

    @TempDir
    Path folder;

    private Either<Failure, CsvTable> read(String text, TableOptions options) throws IOException {
        return CsvTable.read(Files.writeString(folder.resolve("data"), text), options);
    }

    private CsvTable table(String text) throws IOException {
        return Fuzzer.orRefuse(read(text, TableOptions.defaults()));
    }

    private static double[][] points(CsvTable table, String... columns) {
        return Fuzzer.orRefuse(table.points(Vector.of(columns)));
    }

    static Stream<String> layouts() {
        return Stream.of(
                PREAMBLE + "Data:   x    y\n" + SPACED,
                PREAMBLE + "x,y\n" + COMMAS,
                PREAMBLE + "x y\nLoad Deflection\n------------\n" + SPACED,
                "7 8\nsome words on the run\n\nx y\n" + SPACED,
                "  x       y\n===== =======\n" + SPACED + "-------------\n",
                "| x | y |\n|---|---|\n" + COMMAS.replace(",", " | ").replaceAll("(?m)^(.+)$", "| $1 |"),
                "x,y\nK,eV\n" + COMMAS,
                "x,y\n-,-\n" + COMMAS,
                "x y\n1 2\n-----\n" + SPACED,
                "x y\n" + SPACED.replace("  2.5", "#gain = 40 8\n  2.5"),
                "x,y\n[ticks],(-)\n" + COMMAS,
                "run,x,y\n1,1.5,-12.25\n#2,9.5,9.5\n3,2.5,3.75\n4,3.5,4.125\n",
                "# x y\n#1 9.5\n" + SPACED + "%4 9.5\n",
                "x y\n" + SPACED + "n= 3\n",
                "x,y\n#gain,40\n# raw counts\n[Data]\n" + COMMAS + "#dark,0.5\n",
                "Logger 7\nx,y\nm/s^2,arb. units\nSmp,Avg\n" + COMMAS,
                "# x y\n# s mV\n" + SPACED,
                "# x (K)   y (kJ / mol)\n" + SPACED,
                "x [K] y [eV]\n" + SPACED,
                "x / K,y(eV)\n" + COMMAS,
                "# x, y\n" + SPACED,
                "# x y\n" + COMMAS,
                "#L x  y\n" + SPACED,
                "; gain: 7\n;  x y\n" + SPACED,
                "x y # the first run\n" + SPACED,
                "x y\n" + SPACED.replace("\n", " # run 5, the \"bad one\n"),
                "x y\n" + SPACED.replace("3.75", "3.75 !doubtful, 2 of 3"),
                "x,y\n" + COMMAS.replace("\n", " # fine, so far\n"),
                "     x     y\n  1.50-12.25\n  2.50  3.75\n  3.50 4.125\n",
                "x y\n 0.15D+01-0.1225D+02\n 0.25D+01 0.3750D+01\n 0.35D+01 0.4125D+01\n",
                "x,y\n" + COMMAS.replace("\n", "(12)\n"),
                "x,y\n" + COMMAS + "Source: own measurements\n",
                "x,y\n" + COMMAS + "\nTaken in May, June, and July of 2020\nchecksum,77\n",
                "x y\n" + SPACED + "Number of points: 3\nEND\n",
                "x,y\n" + COMMAS + "Mean,-1.4\n",
                "x,y,run\n" + COMMAS.replace("\n", ",a\n") + "7.5,-4.375,Total\n",
                "run,x,y\n" + COMMAS.replaceAll("(?m)^(?=.)", "a,") + "Total of all runs,7.5,-4.375\n",
                "kind,x,y\n" + COMMAS.replaceAll("(?m)^(?=.)", "mean,"),
                "kind,x,y\nraw,1.5,-12.25\nmean,2.5,3.75\nmean,3.5,4.125\n",
                "x,y\n" + COMMAS.replace("\n2.5", "\n---,---\n2.5") + "---,---\n---,---\n",
                "x y\n" + SPACED.replace("\n  2.5", "\n-----\n  2.5"),
                "run,x,y\n" + COMMAS.replaceAll("(?m)^(?=.)", "a,") + "TOTAL:,7.5,-4.375\nMax,3.5,4.125\n",
                "x,y\n" + COMMAS.replace("3.5,", "x,y\n3.5,"),
                "city x y\nRome 1.5 -12.25\nNew York 2.5 3.75\nOslo 3.5 4.125\n",
                "x,y\n1,1.5,-12.25\n2,2.5,3.75\n3,3.5,4.125\n");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachLayoutGivesTheSameBits(String text) throws IOException {
        assertThat(points(table(text), "x", "y")).isDeepEqualTo(POINTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            run x;a 1.5;#b 9.5;c 2.5 | 1 row with a label that starts with #, at line 3
            # first run;# by Kim;1 2.5;2 3.5 | the comment on line 2 is taken as the header: 'by', 'Kim'
            # sound velocity;;1 2.5;2 3.5 | the comment on line 1 is taken as the header
            Spectrum;400 123;410 456 | '400 123' on line 2 is one number
            x y;1 2;2 3.5;4 1;7 6.5 | line 5 holds the sums of the rows above
            0,1;1,0;2,2 | if it is a sample, write its 0 as 0.0
            Results;1,5;2,7 | '1,5' on line 2 is one number
            """)
    void aGuessDrawsANote(String lines, String words) throws IOException {
        assertThat(table(lines.replace(';', '\n')).notes().mkString()).contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# x y\n1 2.5\n2 3.5\n",
                "id,x\n#1,2.5\n#2,3.5\n",
                "x\n1.5\n2.5\n",
                "x y\n1 2\n2 4\n3 6\n",
                "x y\n1 1\n2 1\n3 1\n6 4\n"
            })
    void aPlainTableDrawsNone(String text) throws IOException {
        assertThat(table(text).notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,1;0.5,7.25;1.0,8.25 | 2
            0 1 2;0.5 1.6 2.1;1.0 2.7 2.2 | 3
            0 1 2;0 1 2;5 6 7 | 3
            """)
    void theDelimiterTellsTheHeaderOfPandasFromASample(String lines, int rows) throws IOException {
        assertThat(table(lines.replace(';', '\n')).rows()).isEqualTo(rows);
    }

    static Stream<String> withoutHeader() {
        return Stream.of(
                "#1 9.5\n" + SPACED,
                "#Date,20210318\n#Type,emission\n#Name,\n#Comment,\"\"\n[Data]\n" + COMMAS + "[EndOfFile]\n",
                "ZONE I=3, F=POINT\n" + SPACED,
                SPACED,
                COMMAS,
                COMMAS.replace(",", ", "),
                COMMAS.replace(',', ';').replace('.', ','),
                COMMAS.replace(',', ' ').replace('.', ','),
                PREAMBLE + SPACED,
                "3\n" + SPACED,
                "T = 300\n" + SPACED,
                "@ s0 legend \"Potential\"\n" + SPACED,
                "# Operator: Kim\n" + SPACED,
                "Springs,\n" + COMMAS,
                "Some springs\n" + COMMAS);
    }

    @ParameterizedTest
    @MethodSource("withoutHeader")
    void columnsWithoutAHeaderAreNamedByNumber(String text) throws IOException {
        CsvTable table = table(text);
        assertThat(table.hasHeader()).isFalse();
        assertThat(table.names()).containsExactly("1", "2");
        assertThat(points(table, "1", "2")).isDeepEqualTo(POINTS);
        assertThat(table.notes().mkString()).contains("named by their numbers");
    }

    @Test
    void anyColumnGoesByItsNumberUnlessThatIsAName() throws IOException {
        assertThat(table("x,y\n" + COMMAS).find("2").get()).isEqualTo("y");
        assertThat(points(table("x,1\n" + COMMAS), "1")[0]).containsExactly(-12.25);
        assertThat(points(table(",y\n" + COMMAS), "1")[0]).containsExactly(1.5);
        assertThat(points(table("x,x\n" + COMMAS), "1", "2")).isDeepEqualTo(POINTS);
        assertThat(table("x,y\n" + COMMAS).find("3").getLeft().message()).contains("no column '3'");
    }

    @Test
    void numbersAreAHeaderOnlyWhereTheRowsDoNotGoOnFromThem() throws IOException {
        assertThat(table("0 1\n0.5 1.65\n1.0 2.72\n").rows()).isEqualTo(3);
        CsvTable years = table("land,2019,2020\na,1.5,2.5\nb,3.5,4.5\n");
        assertThat(points(years, "2020")).isDeepEqualTo(new double[][] {{2.5}, {4.5}});
        assertThat(years.notes().mkString()).contains("line 1 is taken as the header");
        CsvTable sparse = table("land,code,2019,2020,2021,2022\na,A,1,2,3,4\nb,B,,,,\n" + "c,C,5,6,7,8\n".repeat(9));
        assertThat(sparse.rows()).isEqualTo(11);
        assertThat(sparse.dropIncomplete().get().numbers("2020").get())
                .startsWith(2, 6)
                .hasSize(10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#   cell volume      total energy\n",
                "cell volume\ttotal energy\n",
                " cell volume total energy\n"
            })
    void namesMayHaveSeveralWords(String header) throws IOException {
        assertThat(table(header + "       1.500      -12.250\n       2.500        3.750\n")
                        .names())
                .containsExactly("cell volume", "total energy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"t (s),T (K)\n", "t [s],T[K]\n", "t,T\ns,K\n", "t,T\n(s),(K)\n"})
    void aColumnIsFoundWithOrWithoutItsUnit(String header) throws IOException {
        CsvTable table = table(header + COMMAS);
        assertThat(points(table, "t", "T")).isDeepEqualTo(POINTS);
        assertThat(points(table, "t (s)", "T (K)")).isDeepEqualTo(POINTS);
        assertThat(table.unit("T").get()).containsExactly("K");
        assertThat(table.find("T (mK)").isLeft()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"f(x)", "log(p)", "y[0]"})
    void anArgumentIsNoUnit(String name) throws IOException {
        assertThat(table("x," + name + "\n" + COMMAS).unit(name).get()).isEmpty();
    }

    @Test
    void fieldsOfFixedWidthMayTouchOrBeBlank() throws IOException {
        assertThat(points(table("1000.0002000.125\n1001.5002001.250\n"), "1", "2"))
                .isDeepEqualTo(new double[][] {{1000, 2000.125}, {1001.5, 2001.25}});
        CsvTable table = table(
                "   a     b   c\n 1.0 2.000   3\n 2.010.125   4\n 3.0         5\n 4.0******   6\n 5.0 6.000   7\n");
        assertThat(points(table, "a", "c")[2]).containsExactly(3, 5);
        assertThat(table.dropIncomplete().get().numbers("b").get()).containsExactly(2, 10.125, 6);
        assertThat(points(table("x range\n1 1.5-2.5\n2 2.5-3.5\n"), "x")).isDeepEqualTo(new double[][] {{1}, {2}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.345(12)        | 2.345    | 0.012
            -1234(5)         | -1234    | 5
            12.3(1.2)        | 12.3     | 1.2
            6.67430(15)e-11  | 6.6743e-11 | 1.5e-15
            1.25E3(4)        | 1250     | 40
            2,345(12)        | 2.345    | 0.012
            2.5 ± 0.1        | 2.5      | 0.1
            2.345 (12)       | 2.345    | 0.012
            2.5+-0.1         | 2.5      | 0.1
            2.5+/-1e-2       | 2.5      | 0.01
            """)
    void aNumberMayCarryItsUncertainty(String cell, double value, double uncertainty) throws IOException {
        CsvTable table = table("x;y\n1;" + cell + "\n");
        assertThat(table.numbers("y").get()).containsExactly(value);
        assertThat(table.uncertainties("y").get()).containsExactly(uncertainty);
        assertThat(table.uncertainties("x").getLeft().message())
                .contains("line 2, column 'x': the number has no uncertainty");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x y           | 2.50 ± 0.25   | 2
            x (K) y (eV)  | 2.50 +/- 0.25 | 2
            x y           | 2.50 ±0.25    | 2
            x y           | 2.50 (25)     | 2
            ''            | 2.50 +- 0.25  | 2
            x y dy        | 2.50 ± 0.25   | 3
            x y ± dy      | 2.50 ± 0.25   | 4
            """)
    void theHeaderTellsHowManyCellsAnUncertaintyBetweenSpacesMakes(String header, String cell, int columns)
            throws IOException {
        CsvTable table = table(header + "\n1 " + cell + "\n2 " + cell + "\n");
        assertThat(table.names()).hasSize(columns);
        assertThat(points(table, "1", "2")).isDeepEqualTo(new double[][] {{1, 2.5}, {2, 2.5}});
        assertThat((columns == 2 ? table.uncertainties("2") : table.numbers("dy")).get())
                .containsExactly(0.25, 0.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5×10⁻¹²", "1.5 x 10^-12", "1,5·10⁻¹²", "1.5*10^−12"})
    void aPowerOfTenMayBeWrittenAsInPrint(String cell) throws IOException {
        assertThat(table("x;y\n1;" + cell + "\n").numbers("y").get()).containsExactly(1.5e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10²", "1.5²", "2x10", "45 (12)"})
    void aFootnoteOrAShareIsNoPartOfANumber(String cell) throws IOException {
        assertThat(table("x;y\n1;" + cell + "\n").numbers("y").isLeft()).isTrue();
    }

    @Test
    void missingCellsAreCountedAndMayBeDropped() throws IOException {
        CsvTable table = table("x,y,z\n1,2(1),\n,n/a,1\n3,NaN,1\n4,-,1\n5,6(2),1\n7\n");
        assertThat(table.points(Vector.of("x", "y")).getLeft().message())
                .contains("line 3, column 'x': the cell is empty; 6 cells are missing, in 4 of 6 rows; fill them in");
        CsvTable complete = table.dropIncomplete(Vector.of("x", "y")).get();
        assertThat(points(complete, "x", "y")).isDeepEqualTo(new double[][] {{1, 2}, {5, 6}});
        assertThat(complete.uncertainties("y").get()).containsExactly(1, 2);
        assertThat(complete.notes().mkString()).contains("dropped 4 of 6 rows", "line 3");
        assertThat(complete.numbers("z").getLeft().message()).contains("line 2, column 'z'");
        assertThat(points(table.dropIncomplete().get(), "x")).isDeepEqualTo(new double[][] {{5}});
        assertThat(table("x,y\n1,2\n3,oops\n4,5\n").dropIncomplete().getLeft().message())
                .contains("'oops' is not");
        assertThat(table("x,y\n1,\n,2\n").dropIncomplete().getLeft().message()).contains("no row is complete");
    }

    static Stream<Arguments> notes() {
        return Stream.of(
                Arguments.of(
                        PREAMBLE + "x y\n" + SPACED + "END\n",
                        "took the rows on lines 10 to 12; skipped 6 lines above the header, the first at line 1; skipped 1 line below them, at line 13, 'END'"),
                Arguments.of("run,x\na,1\nb,2\nTotal,3\n", "at line 4, which is labelled 'Total'"),
                Arguments.of(
                        "kind,x\npart,1\ntotal,2\npart,3\ntotal,4\n",
                        "line 3 is labelled 'total', but is read as a sample"),
                Arguments.of("x,y\n\"7\",1.5,2\n\"3\",2.5,3\n", "the first column is taken as row names"),
                Arguments.of("x y\n300 2.0 0.1\n310 3.0 0.1\n", "line 1 is no header, with 2 names over 3 columns"),
                Arguments.of("x,y\nK,eV\n" + COMMAS, "line 2 is taken as the units"));
    }

    @ParameterizedTest
    @MethodSource("notes")
    void aNoteTellsWhatWasDecided(String text, String note) throws IOException {
        assertThat(table(text).notes().mkString("\n")).contains(note);
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                Arguments.of(
                        "x,y\n300,2.0,0.1\n310,3.0,0.1\n",
                        "line 2 has 3 cells, but the header on line 1 has 2, so a name is missing"),
                Arguments.of("x,y\n1.5,2\n2.5,3,4.5\n3.5,4\n", "line 3 has 3 cells"),
                Arguments.of("x,y\n1,2\noops,bad\n" + COMMAS.repeat(9), "line 3, 'oops,bad', stands between rows"),
                Arguments.of(
                        SPACED + "the lamp failed\n" + SPACED.repeat(9),
                        "line 4, 'the lamp failed', stands between rows"),
                Arguments.of("x y\n" + SPACED + "\nu v\n" + SPACED.repeat(2), "line 6, 'u v', stands between rows"),
                Arguments.of("x,y\n" + COMMAS + "4.5,5.o\n", "line 5, column 'y': '5.o'"),
                Arguments.of("x,y\n" + COMMAS + "l.5,5\n", "line 5, column 'x': 'l.5'"),
                Arguments.of("x,y\n1,(2.5)\n" + COMMAS, "line 2, column 'y': '(2.5)'"),
                Arguments.of("x y\n" + SPACED + "4.5\n", "line 5 has 1 cell"),
                Arguments.of("day,x\nMon,1\nTue,2\nWed,\n", "line 4, column 'x': the cell is empty"));
    }

    @ParameterizedTest
    @MethodSource("doubts")
    void noRowIsLostInSilenceAndTheMessageNamesTheCause(String text, String message) throws IOException {
        Failure failure = read(text, TableOptions.defaults())
                .flatMap(table -> table.select(Vector.of("2"), Option.none()))
                .getLeft();
        assertThat(failure.message()).contains(message).doesNotContain("decimal comma");
    }

    @Test
    void skippingLinesChoosesOneOfSeveralTables() throws IOException {
        String text = "x y\n" + SPACED + "\nSecond run\nu v w\n" + "1 2 3\n".repeat(20);
        CsvTable first = read(text, TableOptions.defaults().withSkipLines(0)).get();
        assertThat(points(first, "x", "y")).isDeepEqualTo(POINTS);
        assertThat(first.notes().mkString()).contains("lines 2 to 4", "skipped 22 lines below");
        assertThat(read(text, TableOptions.defaults().withSkipLines(6)).get().names())
                .containsExactly("u", "v", "w");
        assertThat(read(text, TableOptions.defaults().withSkipLines(99))
                        .getLeft()
                        .message())
                .contains("only 27 lines");
        assertThatThrownBy(() -> TableOptions.defaults().withSkipLines(-1)).hasMessageContaining("negative");
    }
}
