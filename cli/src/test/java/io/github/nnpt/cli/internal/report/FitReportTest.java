package io.github.nnpt.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.cli.Run;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitReportTest {
    @TempDir
    Path folder;

    /** The cells of each row come from as many numbers, uniform on ±1, as there are columns. */
    private void write(Seq<String> names, int rows, Function<double[], Seq<Double>> cells) throws IOException {
        Random random = new Random(1);
        Files.write(
                folder.resolve("data.csv"),
                Vector.tabulate(
                                rows,
                                row -> cells.apply(random.doubles(names.size(), -1, 1)
                                                .toArray())
                                        .mkString(","))
                        .prepend(names.map(name -> '"' + name.replace("\"", "\"\"") + '"')
                                .mkString(",")));
    }

    private String fit(Object... options) throws IOException {
        Path out = Files.createTempDirectory(folder, "run");
        Run.nnpt(Vector.<Object>of("fit", folder.resolve("data.csv"), "--out", out, "--epochs", 2, "--hidden", "8,8")
                        .appendAll(Vector.of(options))
                        .toJavaArray())
                .succeeds();
        return Files.readString(out.resolve("report.html"));
    }

    @Test
    void showsTheTermsFiguresAndDiagramsOfNetworks() throws IOException {
        write(Vector.of("x", "z", "y"), 400, u -> Vector.of(u[0], u[1], 5 + 3 * u[0] - 2 * u[0] * u[1]));
        String html = fit("--target", "y", "--members", 2, "--seed", 7);
        Markup page = Markup.ofReport(html);

        assertThat(page.rows().filter(row -> !row.isEmpty()).map(Seq::head).take(6))
                .containsExactly("1", "x", "z", "x^2", "x*z", "z^2");
        assertThat(page.texts("h2"))
                .startsWith("The data of y", "The terms of y")
                .contains("The rounds");
        assertThat(page.texts("title"))
                .contains("y along x", "y along z", "Hessian of y", "The residuals of y against y");
        assertThat(page.texts("code")).containsExactlyInAnyOrder("o", "o(o)", "o o");
        // Two orders of 100% each, in three numbers rounded to 0.1.
        assertThat(page.texts("b")
                        .map(share -> Double.parseDouble(share.replace('−', '-').replace("%", "")))
                        .sum()
                        .doubleValue())
                .isCloseTo(200, within(0.15));
        assertThat(page.texts("pre").single()).startsWith("nnpt fit ").endsWith("--seed 7");
        assertThat(fit("--target", "y", "--members", 2, "--seed", 7, "--threads", 1))
                .isEqualTo(html);
    }

    @Test
    void aSliceShowsTheFunctionAlongOneInput() throws IOException {
        write(Vector.of("x", "z", "y"), 60, u -> Vector.of(u[0], u[1], 5 + 3 * u[0] - 2 * u[0] * u[1]));
        Run.nnpt("fit", folder.resolve("data.csv"), "--target=y", "--at=0,0.5", "--out", folder.resolve("run"))
                .succeeds();
        Markup page = Markup.ofReport(Files.readString(folder.resolve("run/report.html")));

        // A drawing resolves about a thousandth of its range.
        assertThat(page.drawing("y along x").read(0))
                .hasSize(60)
                .allMatch(point -> Math.abs(point.y() - 5 - 2 * point.x()) < 0.02);
        assertThat(page.groups("numbers").single().texts("text")).hasSize(4).contains("0");
    }

    @Test
    void namesStayText() throws IOException {
        Seq<String> names =
                Vector.of("<script>", "a&\"b'", "{{title}}", "温度", "\u0001\uffff", "long".repeat(99), "</svg>");
        write(names, 60, u -> Vector.ofAll(u));
        Markup page = Markup.ofReport(fit("--target", "</svg>", "--members", 1));

        assertThat(page.texts("h1")).containsExactly("The Taylor polynomial of </svg>");
        assertThat(page.drawing("Hessian of </svg>").texts("text"))
                .contains("1: <script>", "2: a&\"b'", "3: {{title}}", "4: 温度", "5: \\u0001\\uffff", "6: longlonglon…");
        assertThat(page.texts("td").mkString()).contains("<script>", "a&\"b'", "{{title}}");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4})
    void holdsUpForTenRowsOfExtremeAndConstantTargets(int order) throws IOException {
        write(Vector.of("x", "big", "tiny", "c"), 10, u -> Vector.of(1e-30 * u[0], 1e30 * u[1], 1e-30 * u[2], 7.0));
        Markup page =
                Markup.ofReport(fit("--target=big", "--target=tiny", "--target=c", "--members", 1, "--order", order));

        assertThat(page.texts("h2")).containsSubsequence("The terms of big", "The terms of tiny", "The terms of c");
        assertThat(page.texts("p")).contains("It is the constant 7.");
        assertThat(page.groups("scale")).isEmpty();
        assertThat(page.all("header").single().texts("li")).anyMatch(warning -> warning.contains("too few rows"));
    }

    @Test
    void drawsOnlyTheDiagramsThatCarrySomethingAndNoneAtAHighOrder() throws IOException {
        write(Vector.of("x", "y"), 20, u -> Vector.of(u[0], Math.exp(u[0])));

        // With two hidden layers no diagram reaches down twice.
        assertThat(Markup.ofReport(fit("--target", "y", "--members", 1, "--order", 3))
                        .texts("code"))
                .contains("o(o o)", "o(o) o", "o o o")
                .doesNotContain("o(o(o))");
        assertThat(Markup.ofReport(fit("--target", "y", "--members", 1, "--order", 9))
                        .texts("p"))
                .contains("They are not drawn: there are too many beyond order 8.");
    }

    @Test
    void staysSmallForManyRows() throws IOException {
        write(Vector.of("x", "y"), 8000, u -> Vector.of(u[0], Math.sin(u[0])));
        String html = fit("--target", "y", "--members", 1);

        assertThat(Markup.ofReport(html).drawing("The data of y").read(0)).hasSize(500);
        assertThat(html.length()).isLessThan(150_000);
    }

    @Test
    void picksTheInputsOfAWideHessian() throws IOException {
        write(Vector.tabulate(201, k -> "x" + k), 20, u -> Vector.ofAll(u));
        assertThat(Markup.ofReport(fit("--target", "x200", "--members", 1)).text())
                .contains("the 12 of 200 inputs", "the 36 largest of 20,301 terms");
    }
}
