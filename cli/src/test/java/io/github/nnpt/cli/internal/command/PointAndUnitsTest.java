package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.Run;
import io.github.nnpt.io.NetworkJson;
import io.github.nnpt.io.PolynomialJson;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointAndUnitsTest {
    @TempDir
    Path folder;

    /** y = (x0 + 10·x1 + 100·x2, x0, x1). */
    private Path network;

    @BeforeEach
    void writeNetwork() {
        double[][] weights = {{1, 10, 100}, {1, 0, 0}, {0, 1, 0}};
        network = NetworkJson.write(Mlp.of(Layer.of(weights, Activation.IDENTITY)), folder.resolve("net.json"))
                .get();
    }

    private Run expand(String options) {
        return nnpt(Vector.<Object>of("expand", network, "--format=json")
                .appendAll(List.of(options.split(" ", -1)))
                .toJavaArray());
    }

    private Polynomial polynomial(Run run) throws IOException {
        return PolynomialJson.read(Files.writeString(folder.resolve("taylor.json"), run.succeeds()))
                .get();
    }

    private Run expandAtTable(String text) throws IOException {
        return nnpt("expand", network, "--format=json", "--at-file", Files.writeString(folder.resolve("at.csv"), text));
    }

    @Test
    void pairsLeaveTheOtherInputsAtZero() throws IOException {
        assertThat(polynomial(expand("--at=x2=3,x0=-1")).center()).containsExactly(-1, 0, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2,3",
                "1\n2\n3\n",
                "1 2 3\n",
                "point\n1\n2\n3\n",
                "x2,label,x0,x1\n3,a,1,2\n",
                "a;b;c\n1,0;2,0;3,0\n"
            })
    void aFileHoldsARowOrAColumn(String text) throws IOException {
        assertThat(polynomial(expandAtTable(text)).center()).containsExactly(1, 2, 3);
    }

    @Test
    void aFileOfAnotherShapeIsRefused() throws IOException {
        expandAtTable("1,2,3\n4,5,6\n").isRefused("at.csv", "one row or one column", "2 rows and 3 columns");
        expandAtTable("1,2\n").isRefused("2 numbers", "3 inputs");
        expandAtTable("x0,x1,z\n1,2,3\n").isRefused("'x2'");
        expandAtTable("x0,x1,x2\n1,,3\n").isRefused("column 'x1'", "must hold one whole point");
    }

    @Test
    void scalesAreOneForAllOrOneForEachOrNamed() throws IOException {
        Polynomial taylor = polynomial(
                expand("--at=3,5,9 --input-offset=1 --input-scale=2,4,8 --output-scale=y0=3 --output-offset=1,2,3"));
        assertThat(taylor.evaluate(3, 5, 9)).containsExactly(334, 3, 4);
        assertThat(taylor.output(0).gradient()).containsExactly(1.5, 7.5, 37.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5,6,7", "7,6", "y1=6,y2=7"})
    void outputScalesAreThoseOfAllOutputsOrOfTheChosen(String scales) throws IOException {
        assertThat(polynomial(expand("--outputs=y2,y1 --output-scale=" + scales))
                        .evaluate(1, 1, 1))
                .containsExactly(7, 6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --at=z=1 | has no input 'z'
            --at=x0=1,x0=2 | 'x0' is given twice
            --at=x0=1,2 | name all numbers or none
            --at=1 | --at has 1 number
            --at=1,2,3 --at-file=at.csv | not with both
            --input-scale=1,2 | --input-scale has 2 numbers
            --output-scale=0 | finite and not 0
            """)
    void badNumbersAreNamed(String options, String words) {
        expand(options).isRefused(words);
    }
}
