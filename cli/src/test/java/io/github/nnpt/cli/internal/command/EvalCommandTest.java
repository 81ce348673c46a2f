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
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
    /** (a − 1)² + 3b, and the constant 7. */
    private static final String POLYNOMIAL = """
            {"format": "nnpt-polynomial", "version": 1, "inputs": ["a", "-b"], "center": [1, 0], "order": 2,
             "outputs": [{"name": "=1+1", "terms": [{"indices": [0, 0], "derivative": 2}, {"indices": [1], "derivative": 3}]},
                         {"name": "θ, total", "terms": [{"indices": [], "derivative": 7}]}]}
            """;

    @TempDir
    Path folder;

    private Run eval(String table, String... options) throws IOException {
        return eval(Files.writeString(folder.resolve("p.json"), POLYNOMIAL), table, options);
    }

    private Run eval(Path function, String table, String... options) throws IOException {
        return nnpt(Vector.<Object>of("eval", function, Files.writeString(folder.resolve("data.csv"), table))
                .appendAll(List.of(options))
                .toJavaArray());
    }

    /** relu(x0 − x1) and relu(2·x1), under a name that does not tell the format. */
    private Path network() {
        Mlp network = Mlp.of(Layer.of(new double[][] {{1, -1}, {0, 2}}, Activation.RELU));
        return NetworkJson.write(network, folder.resolve("network")).get();
    }

    @Test
    void aNetworkGivesItsValuesEvenOnAKink() throws IOException {
        assertThat(eval(network(), "x1,x0\n1,4\n2,2\n")).isEqualTo(new Run(0, "y0,y1\n3.0,2.0\n0.0,4.0\n", ""));
        assertThat(eval(network(), "x1,x0\n1,4\n", "--outputs", "y1").succeeds())
                .isEqualTo("y1\n2.0\n");
    }

    @Test
    void optionsOfTheOtherKindAreRefused() throws IOException {
        eval(network(), "x0,x1\n1,4\n", "--stderr").isRefused("a network has no standard errors");
        eval("a,-b\n1,2\n", "--activation", "tanh").isRefused("p.json", "--activation is for a network");
        eval("a,-b\n1,2\n", "--wrt", "a").isRefused("unknown option", "--wrt");
    }

    @Test
    void aBrokenPolynomialIsNotTakenForANetwork() throws IOException {
        Path cut = Files.writeString(folder.resolve("cut.json"), "{\"inputs\": [\"a\"], \"center\": [0");
        eval(cut, "a\n1\n").isRefused("cut.json", "center", "ends too soon");
    }

    @Test
    void aTableWithNoneOfTheNamesGoesByPosition() throws IOException {
        for (String table : List.of("3.0,0.5\n1.0,1.0\n", "p,label,q\n3,first,0.5\n1,second,1\n")) {
            Run run = eval(table);
            assertThat(run.succeeds()).endsWith("\n5.5,7.0\n3.0,7.0\n");
            assertThat(run.err()).contains("note: ", "by position");
        }
        eval("p,q,r\n1,2,3\n").isRefused("3 columns", "'p', 'q', 'r'", "'a', '-b'");
    }

    /** 1 + 2x, with errors of 3 and 4. */
    private Path line(UnaryOperator<Polynomial> change) {
        Polynomial line = Polynomial.ofDerivatives(new double[1], 1, new double[][] {{1, 2}})
                .withStandardErrors(Polynomial.ofDerivatives(new double[1], 1, new double[][] {{3, 4}}));
        return PolynomialJson.write(change.apply(line), folder.resolve("line.json"))
                .get();
    }

    @Test
    void standardErrorsFollowTheCovariance() throws IOException {
        Path file = line(line -> line.withCovariances(Vector.<double[][]>of(new double[][] {{9, -12}, {-12, 16}})));
        assertThat(eval(file, "x0\n0\n1\n", "--stderr")).isEqualTo(new Run(0, "y0,stderr(y0)\n1.0,3.0\n3.0,1.0\n", ""));
    }

    @Test
    void withoutACovarianceStandardErrorsAreBoundsAndSaySo() throws IOException {
        Run run = eval(line(line -> line), "x0\n-1\n", "--stderr");
        assertThat(run.succeeds()).isEqualTo("y0,stderr(y0)\n-1.0,7.0\n");
        assertThat(run.err()).contains("note: ", "no covariance");
    }

    @Test
    void aPolynomialWithoutErrorsIsRefused() throws IOException {
        eval("a,-b\n1,2\n", "--stderr").isRefused("p.json", "standard error", "leave out --stderr");
    }

    @Test
    void matchesColumnsByNameAndKeepsNamesAsText() throws IOException {
        assertThat(eval("label;'-B;unused;A\nfirst;0,5;;3\nsecond;-1;2;1,5\n"))
                .isEqualTo(new Run(0, "'=1+1,\"θ, total\"\n5.5,7.0\n-2.75,7.0\n", ""));
    }

    @Test
    void tellsOfSkippedLinesOnStandardError() throws IOException {
        Run run = eval("a,-b\n# warm-up\n1,0\n");
        assertThat(run.succeeds()).endsWith("\n0.0,7.0\n").hasLineCount(2);
        assertThat(run.err()).startsWith("note: ").contains("skipped 1 comment");
    }

    @Test
    void aFailurePrintsNoPartOfTheTable() throws IOException {
        eval("a,c\n1,2\n").isRefused("data.csv", "no column '-b'", "'a', 'c'");
        eval("a,-b\n1,2\n3,\n").isRefused("line 3, column '-b'");
        eval("a,-b\n1,2\n1e200,0\n").isRefused("row 2", "overflows");
    }
}
