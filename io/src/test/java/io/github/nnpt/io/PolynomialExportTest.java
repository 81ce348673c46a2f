package io.github.nnpt.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import io.github.nnpt.ad.Derivatives;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolynomialExportTest {
    private static final Seq<String> INPUTS = Vector.of("x_1%", "*/ a /*/ ??/", "it's \"T\" \\");
    private static final Seq<String> OUTPUTS = Vector.of(
            "=1+1, \"\"\"", "line\nbreak\r\0 \\end{align*} $&#^~<|>`", "Δρ (µm², °C, Å, é) 温度 🙂", "[0]", "*", "");
    private static final double[] POINT = {0.75, -0.5, 1};

    /** Numbers whose digits are easily lost. */
    private static final double[] CONSTANTS = {0.1 + 0.2, Double.MIN_VALUE, -Double.MAX_VALUE, 0};

    @TempDir
    Path folder;

    /** The outputs are (x + 2y + 3z)⁴, xyz and the constants. */
    private static Polynomial awkward() {
        double[] center = {0.1, -1 / 3.0, 0};
        Seq<Jet> x = Jet.variables(4, center).toSeq();
        Seq<Jet> varying =
                Vector.of(Jet.linearCombination(new double[] {1, 2, 3}, x).pow(4), x.reduce(Jet::times));
        return Jets.polynomial(center, varying.appendAll(Vector.ofAll(CONSTANTS).map(x.head()::constant)))
                .withNames(INPUTS, OUTPUTS);
    }

    private static void assertOutputs(Seq<String> printed) {
        double[] y = printed.toJavaStream().mapToDouble(Double::parseDouble).toArray();
        assertThat(y[0]).isCloseTo(Math.pow(2.75, 4), within(1e-13));
        assertThat(y[1]).isCloseTo(-0.375, within(1e-15));
        assertThat(Arrays.copyOfRange(y, 2, y.length)).containsExactly(CONSTANTS);
    }

    @Test
    void halfASurrogatePairIsSpelledOutInCode() {
        Polynomial broken = Polynomial.zero(new double[1], 0, 1).withNames(Vector.of("a\ud800"), Vector.of("y"));

        assertThat(Vector.of(PolynomialExport.toPython(broken), PolynomialExport.toC(broken)))
                .allMatch(code -> code.contains("\"a\\ud800\""));
    }

    /** Skips the test where the program is not installed. */
    private Seq<String> run(String... command) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException missing) {
            return abort(command[0] + " is not installed");
        }
        process.getOutputStream().close();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return Vector.ofAll(printed.lines());
    }

    @Test
    void theCCompilesWithoutAWarningAndLosesNoDigit() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("taylor.c"), PolynomialExport.toC(awkward()));
        Files.writeString(folder.resolve("main.c"), """
                #include <stdio.h>
                void taylor(const double *x, double *y);
                int main(void) {
                    double x[] = {0.75, -0.5, 1}, y[6];
                    int n;
                    taylor(x, y);
                    for (n = 0; n < 6; n++) printf("%.17g\\n", y[n]);
                    return 0;
                }
                """);

        run("cc", "-std=c89", "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "taylor.c", "-o", "main");

        assertOutputs(run(folder.resolve("main").toString()));
    }

    @Test
    void thePythonRunsAndKeepsEveryName() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("series.py"), PolynomialExport.toPython(awkward()));

        Seq<String> printed = run(
                "python3",
                "-Werror",
                "-c",
                "from series import *\nfor y in taylor(" + Arrays.toString(POINT) + "): print(repr(y))\n"
                        + "for name in INPUTS + OUTPUTS: print(name.encode().hex())");

        assertOutputs(printed.take(OUTPUTS.size()));
        assertThat(printed.drop(OUTPUTS.size())
                        .map(hex -> new String(HexFormat.of().parseHex(hex), UTF_8)))
                .isEqualTo(INPUTS.appendAll(OUTPUTS));
    }

    @Test
    void theLatexCompiles() throws IOException, InterruptedException {
        Polynomial exact = awkward();
        Files.writeString(
                folder.resolve("page.tex"),
                "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n"
                        + PolynomialExport.toLatex(exact.withStandardErrors(exact.times(0.01)))
                        + "\\end{document}\n");

        assertThat(run("pdflatex", "-halt-on-error", "-draftmode", "page.tex")).noneMatch(line -> line.startsWith("!"));
    }

    private static Polynomial measured() {
        return Polynomial.builder(new double[] {-2, 0}, 2, 1)
                .derivative(0, new int[] {}, 1.5)
                .derivative(0, new int[] {0, 0}, -0.5)
                .standardError(0, new int[] {0, 0}, 0.024)
                .derivative(0, new int[] {0, 1}, 1)
                .build()
                .withNames(Vector.of("x_1%", "θ2"), Vector.of("=E"));
    }

    @Test
    void theFormulaHasCoefficientsAndTheirErrors() {
        assertThat(PolynomialExport.toLatex(measured()))
                .contains("\\text{=E} &\\approx 1.5 - 0.250(12)\\,(\\text{x\\_1\\%} + 2)^{2}"
                        + " + (\\text{x\\_1\\%} + 2)\\,\\theta_{2}\n");
    }

    @Test
    void aPowerTakesTheWholeNameAndALongCenterStandsOnce() {
        Polynomial squares = Polynomial.ofCoefficients(
                        new double[] {0, Math.PI}, 2, new double[][] {{0, 0, 0, 2, 0, 3}})
                .withNames(Vector.of("p/T", "φ"), Vector.of("E"));

        assertThat(PolynomialExport.toLatex(squares))
                .contains("E &\\approx 2\\,(\\text{p/T})^{2} + 3\\,\\Delta \\varphi^{2} \\\\\n")
                .contains("\\Delta \\varphi &= \\varphi - 3.141592653589793\n");
    }

    @Test
    void theTableSpellsOutTheCenterAndStartsNoFormula() {
        assertThat(PolynomialExport.toCsv(measured()).lines())
                .hasSize(7)
                .startsWith(
                        "output,order,indices,term,derivative,coefficient,stderr(derivative),stderr(coefficient)",
                        "'=E,0,,1,1.5,1.5,,")
                .contains("'=E,2,0 0,(x_1% + 2.0)^2,-0.5,-0.25,0.024,0.012", "'=E,2,0 1,(x_1% + 2.0)*θ2,1.0,1.0,,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.23456     | 0.00123  | 1.2346(12)
            1.23456     | 0.0996   | 1.23(10)
            9.9996      | 0.02     | 10.000(20)
            12.34       | 4.5      | 12.3(4.5)
            1234.5      | 67       | 1235(67)
            12345       | 678      | 1.235(68) \\times 10^{4}
            0.0004      | 0.12     | 0.00(12)
            0           | 3e-9     | 0.0(3.0) \\times 10^{-9}
            0           | 300      | 0.0(3.0) \\times 10^{2}
            6.674301e-11| 1.5e-15  | 6.67430(15) \\times 10^{-11}
            1           | 1e-300   | 1.0000000000000000(1)
            0.1234567890123 | 0    | 0.123456789
            1e20        | 0        | 1 \\times 10^{20}
            0           | 0        | 0
            """)
    void anErrorHasTwoDigitsAndTheValueEndsWithIt(double value, double error, String expected) {
        Polynomial constant = Polynomial.builder(new double[1], 0, 1)
                .derivative(0, new int[0], value)
                .standardError(0, new int[0], error)
                .build();

        assertThat(PolynomialExport.toLatex(constant)).contains("y_{0} &\\approx " + expected + "\n");
    }

    @Test
    void aNumberThatIsNotFiniteIsRefused() {
        assertThatThrownBy(() ->
                        PolynomialExport.toC(Derivatives.taylor(x -> x.head().sqrt(), new double[1], 1)))
                .hasMessageContaining("is not finite");
    }
}
