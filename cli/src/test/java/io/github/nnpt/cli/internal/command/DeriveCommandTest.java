package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Partial;
import io.github.nnpt.cli.Run;
import io.github.nnpt.cli.internal.points.Quantity;
import io.github.nnpt.io.NetworkJson;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeriveCommandTest {
    /** y0 = exp(x0 + 2·x1 + 3·x2) and y1 = sin(2·x0 − x1). */
    private static final Mlp SMOOTH = Mlp.of(Layer.of(
            new double[][] {{1, 2, 3}, {2, -1, 0}}, new double[2], Vector.of(Activation.EXP, Activation.SIN)));

    private static final Mlp KINKED = Mlp.of(Layer.of(new double[][] {{2}}, Activation.RELU));

    @TempDir
    Path folder;

    private Object[] line(Mlp network, String table, String options) throws IOException {
        return Vector.<Object>of(
                        "derive",
                        NetworkJson.write(network, folder.resolve("network.json"))
                                .get(),
                        Files.writeString(folder.resolve("points.csv"), table))
                .appendAll(options.isEmpty() ? List.of() : List.of(options.split(" ", -1)))
                .toJavaArray();
    }

    private Run derive(Mlp network, String table, String options) throws IOException {
        return nnpt(line(network, table, options));
    }

    private static double[] numbers(String row) {
        return Arrays.stream(row.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void columnsGoOutputByOutputAndTermsLast() throws IOException {
        Run run = derive(
                SMOOTH,
                "label,x2,x1,x0\nfirst,-0.25,0.125,1\n",
                "--term x2,x0,x0 --wrt x1,x0 --take laplacian,value,hessian,gradient,biharmonic");
        List<String> lines = run.succeeds().lines().toList();
        String titles = "laplacian(y),y,d2y/dx1^2,d2y/dx0dx1,d2y/dx0^2,dy/dx1,dy/dx0,biharmonic(y),d3y/dx0^2dx2";
        assertThat(lines).hasSize(2).first().isEqualTo(titles.replace("y", "y0") + "," + titles.replace("y", "y1"));
        double e = Math.exp(0.5);
        double s = Math.sin(1.875);
        double c = Math.cos(1.875);
        assertThat(numbers(lines.get(1)))
                .containsExactly(
                        new double[] {
                            5 * e, e, 4 * e, 2 * e, e, 2 * e, e, 25 * e, 3 * e, -5 * s, s, -s, 2 * s, -4 * s, -c, 2 * c,
                            25 * s, 0
                        },
                        within(1e-13));
        assertThat(run.err()).isEmpty();
    }

    @Test
    void offsetsAndScalesGiveDerivativesInTheUnitsOfTheTable() throws IOException {
        String options = "--input-offset 1 --input-scale 4 --output-scale 3 --output-offset 10";
        assertThat(derive(KINKED, "x0\n9\n", options).succeeds()).isEqualTo("y0,dy0/dx0\n22.0,1.5\n");
    }

    @Test
    void anExportersNamesStayApartInATitle() {
        Quantity mixed = Quantity.single(Partial.of(1, 0, 0), Vector.of("onnx::Gemm_0[0]", "x[1]"));
        assertThat(mixed.title().apply("11")).isEqualTo("d3(11)/d(onnx::Gemm_0[0])^2dx[1]");
    }

    @Test
    void manyRowsKeepTheirSequence() throws IOException {
        int rows = 5000;
        String table = Vector.range(0, rows).map(row -> row / 1024.0 + ",0,0").mkString("\n");
        Run run = derive(SMOOTH, table, "--outputs y1 --term x0");
        double[] expected = new double[rows];
        Arrays.setAll(expected, row -> 2 * Math.cos(row / 512.0));
        assertThat(run.succeeds()
                        .lines()
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(expected, within(1e-14));
        assertThat(run.err()).contains("note: ", "by position");
    }

    @Test
    void aKinkCostsOnlyItsOwnRow() throws IOException {
        Run run = derive(KINKED, "x0\n1\n0\n-1\n0\n", "");
        assertThat(run.succeeds()).isEqualTo("y0,dy0/dx0\n2.0,2.0\nNaN,NaN\n0.0,0.0\nNaN,NaN\n");
        assertThat(run.err()).contains("warning: 2 of 4 points", "kink", "the first is point 2");
    }

    @Test
    void anArrayHasNumPysLayout() throws IOException {
        byte[] file = Run.bytesOf(line(KINKED, "x0\n1\n3\n-1\n", "--format npy"));
        ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + bytes.getShort(8);
        assertThat(start % 64).isZero();
        assertThat(new String(file, 0, start, ISO_8859_1))
                .startsWith("\223NUMPY\1\0")
                .contains("'descr': '<f8'", "'fortran_order': False", "'shape': (3, 2)")
                .endsWith("\n");
        double[] cells = new double[(file.length - start) / Double.BYTES];
        bytes.position(start).asDoubleBuffer().get(cells);
        assertThat(cells).containsExactly(2, 2, 6, 2, 0, 0);
    }

    @Test
    void theSummaryRanksByMeanSizeAndLeavesOutKinks() throws IOException {
        Mlp network = Mlp.of(Layer.of(new double[][] {{1, -4}}, Activation.RELU));
        assertThat(derive(network, "x0,x1\n1,0\n0,0\n0,1\n", "--take gradient --summary")
                        .succeeds())
                .isEqualTo("term,mean_size,mean,largest_size\ndy0/dx1,2.0,-2.0,4.0\ndy0/dx0,0.5,0.5,1.0\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x0,x1,x2/1,2,3      | --take curl            | 'curl' is unknown; choose from value
            x0,x1,x2/1,2,3      | --term x0,t            | there is no input 't'
            x0,x1,x2/1,2,3      | --term x[0:2]          | 'x[0:2]' names 2 inputs
            x0,x1,x2/1,2,3      | --summary --format npy | leave out --format npy
            x0,x1,t/1,2,3       | --take value           | no column 'x2'
            a,b/1,2             | --take value           | 2 columns of numbers ('a', 'b'), but needs 3
            x0,x1,x2/1,2,3/1,,3 | --take value           | line 3, column 'x1'
            """)
    void badInputGetsOneLine(String table, String options, String cause) throws IOException {
        derive(SMOOTH, table.replace('/', '\n'), options).isRefused(cause);
    }

    @Test
    void aRefusalForSizeSuggestsAChoice() throws IOException {
        Mlp wide = Mlp.of(Layer.of(new double[1][3000], Activation.TANH));
        derive(wide, "0", "--take hessian").isRefused("the limit is", "--wrt");
        derive(wide, "0", "--term " + Vector.range(0, 40).map(k -> "x" + k).mkString(","))
                .isRefused("limit", "--wrt");
    }
}
