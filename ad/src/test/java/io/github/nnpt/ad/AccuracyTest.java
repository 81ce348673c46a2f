package io.github.nnpt.ad;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Holds every function to the table from {@code src/test/python/reference_derivatives.py}. The system property {@code
 * nnpt.reference} names another table.
 */
class AccuracyTest {
    private static final double PROMISED = 1e-12;
    private static final double SMALLEST_PROMISED = 1e-300;

    /** Within about this distance of its own zero, a derivative is held to the size that it has at this distance. */
    private static final double NEAR_A_ZERO = 0.01;

    private static final int ORDER = 8;

    private record Row(String name, double x, List<Double> derivatives) {
        static Row parse(String line) {
            List<String> cells = List.of(line.split(",", -1));
            List<Double> numbers = cells.tail().map(cell -> Double.valueOf(cell.replace("inf", "Infinity")));
            return new Row(cells.head(), numbers.head(), numbers.tail());
        }

        /** What each error is relative to. The zeros at the origin come from symmetry, and get no allowance. */
        double size(int k) {
            double size = Math.max(Math.abs(derivatives.get(k)), SMALLEST_PROMISED);
            boolean mayOscillate =
                    0.1 < Math.abs(x) && k > 1 && Activation.named(name).isDefined();
            return mayOscillate
                    ? Math.max(size, NEAR_A_ZERO * Math.abs(derivatives.get(k < ORDER ? k + 1 : k - 1)))
                    : size;
        }

        List<String> misses(double[] actual) {
            return List.range(0, actual.length)
                    .reject(k -> actual[k] == derivatives.get(k)
                            || Math.abs(actual[k] - derivatives.get(k)) / size(k) <= PROMISED)
                    .map(k -> name + " at " + x + ", order " + k + ": " + actual[k] + " for " + derivatives.get(k));
        }
    }

    private static List<Row> table;

    @BeforeAll
    static void readTable() throws IOException {
        String other = System.getProperty("nnpt.reference");
        try (InputStream in = other == null
                ? AccuracyTest.class.getResourceAsStream("reference-derivatives.csv")
                : Files.newInputStream(Path.of(other))) {
            table = List.ofAll(new String(in.readAllBytes(), UTF_8).lines()).map(Row::parse);
        }
    }

    private static void assertAccurate(List<Row> rows, Function<Row, double[]> derivatives) {
        assertThat(rows.flatMap(row -> row.misses(derivatives.apply(row))).asJava())
                .isEmpty();
    }

    @Test
    void activations() {
        assertThat(table.map(Row::name)).containsAll(Activation.builtIn().map(Activation::name));
        for (Activation activation : Activation.builtIn()) {
            List<Row> rows = table.filter(row -> row.name().equals(activation.name()));
            assertAccurate(rows, row -> activation.derivatives(row.x(), ORDER));
            assertAccurate(rows, row -> new double[] {activation.apply(row.x())});
        }
    }

    @Test
    void jets() {
        Map<String, UnaryOperator<Jet>> functions = Functions.all();
        assertAccurate(
                table,
                row -> Jet.variables(ORDER, row.x())
                        .apply(functions.get(row.name()).get())
                        .derivatives());
    }

    @Test
    void mixedPartialsOfAFunctionOfASum() {
        Map<String, UnaryOperator<Jet>> functions = Functions.all();
        assertAccurate(table, row -> {
            Jet sum = Jet.variables(ORDER, row.x(), 0).apply((x, y) -> x.plus(y));
            Jet f = functions.get(row.name()).get().apply(sum);
            double[] mixed = new double[ORDER + 1];
            Arrays.setAll(mixed, k -> f.derivative(Arrays.copyOf(new int[] {0, 1, 0, 1, 1, 0, 1, 0}, k)));
            return mixed;
        });
    }

    @Test
    void thePreciseModeHasEveryBit() {
        Map<String, UnaryOperator<Jet>> functions = Functions.all();
        // Every fourth row reaches each function, unless a table was asked for.
        List<Row> rows = table.grouped(System.getProperty("nnpt.reference") == null ? 4 : 1)
                .map(List::head)
                .toList();
        for (Row row : rows.filter(some -> some.derivatives().forAll(Double::isFinite))) {
            double[] precise = Precise.derivatives(functions.get(row.name()).get(), row.x(), ORDER);
            assertThat(List.ofAll(precise).map(derivative -> derivative + 0.0).asJava())
                    .as("%s at %s", row.name(), row.x())
                    .isEqualTo(row.derivatives().asJava());
        }
    }

    @Test
    void duals() {
        Map<String, UnaryOperator<Dual>> functions = Functions.all();
        assertAccurate(table, row -> {
            Dual f = functions.get(row.name()).get().apply(Dual.variable(row.x()));
            return new double[] {f.value(), f.derivative()};
        });
    }
}
