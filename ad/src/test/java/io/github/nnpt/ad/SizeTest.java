package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.ROUNDING;
import static io.github.nnpt.ad.Closeness.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.internal.series.Convolution;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.lang.ref.WeakReference;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** The build runs these in a heap of 1 GiB. */
class SizeTest {
    /** exp(Σ (k + 1)·xₖ), whose derivatives at the origin are products of the weights. */
    private static Jet exponential(Seq<Jet> x) {
        return x.zipWithIndex((variable, k) -> variable.times(k + 1))
                .reduce(Jet::plus)
                .exp();
    }

    private static Jet exponential(int variables, int order) {
        return exponential(Jet.variables(order, new double[variables]).toSeq());
    }

    @Test
    void aThousandVariablesAtOrderTwo() {
        double[][] hessian = Derivatives.hessian(x -> exponential(x).square(), new double[1000]);
        for (int i = 0; i < 1000; i += 37) {
            int row = i;
            assertThat(hessian[i])
                    .isEqualTo(List.range(0, 1000)
                            .toJavaStream()
                            .mapToDouble(j -> 4.0 * (row + 1) * (j + 1))
                            .toArray());
        }
    }

    @Test
    void sixtySixVariablesAtOrderThree() {
        Jet f = exponential(66, 3).sqrt();
        assertRelative(
                new double[] {f.derivative(65, 65, 65), f.derivative(0, 32, 65), f.derivative(63, 64, 64)},
                ROUNDING,
                66 * 66 * 66 / 8.0,
                33 * 66 / 8.0,
                64 * 65 * 65 / 8.0);
    }

    @Test
    void aSizeWhoseTableWouldDwarfItsCoefficientsNeedsNone() {
        Jet geometric = Jet.variables(90, 0, 0)
                .apply((x, y) -> x.plus(y).negate().plus(1).reciprocal());
        assertThat(geometric.space().convolution()).isNotInstanceOf(Convolution.Tabulated.class);
        int[] indices = new int[90];
        indices[0] = indices[1] = indices[2] = 1;
        assertThat(geometric.coefficient(indices)).isEqualTo(90 * 89 * 88 / 6.0);
    }

    @Test
    void threadsThatShareTablesGetTheBitsOfOneThread() throws Exception {
        int threads = 8;
        CyclicBarrier start = new CyclicBarrier(threads);
        List<Callable<double[][]>> tasks = List.range(0, threads).map(thread -> () -> {
            start.await();
            return mixedSizes(thread);
        });
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (Future<double[][]> result : pool.invokeAll(tasks.asJava())) {
                assertThat(result.get()).isDeepEqualTo(mixedSizes(0));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static double[][] mixedSizes(int thread) {
        double[][] results = new double[30][];
        for (int step = 0; step < 30; step++) {
            int k = (7 * step + 4 * thread) % 30;
            results[k] = exponential(1 + k % 6, 1 + k / 6).tanh().derivatives();
        }
        return results;
    }

    @Test
    void tablesAreSharedAndGivenBack() {
        Jet kept = exponential(3, 7);
        List<WeakReference<Convolution>> tables = List.range(0, 200)
                .map(k -> new WeakReference<>(exponential(101 + k, 2).space().convolution()));
        for (int attempt = 0; attempt < 10 && tables.exists(table -> !table.refersTo(null)); attempt++) {
            System.gc();
        }
        assertThat(tables).allMatch(table -> table.refersTo(null));
        assertThat(exponential(3, 7).space().convolution())
                .isSameAs(kept.space().convolution());
    }

    @Test
    void tooManyCoefficientsAreRefusedWithTheirCountAndTheLimit() {
        assertThatThrownBy(() -> Jet.variables(12, new double[100]))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("4,416,904,685,676,756", "16,777,216");
    }

    @Test
    void tooMuchWorkIsRefused() {
        Jet wide = Jet.variables(300, 1, 2, 3).get(0);
        assertThatThrownBy(wide::square)
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("the limit is 1e+11");
        Jet deep = Jet.variables(900, 1, 2).get(0);
        assertThatThrownBy(deep::atan).isInstanceOf(RefusalException.class).hasMessageContaining("the limit is 1e+11");
    }
}
