package io.github.nnpt.bench;

import static io.github.nnpt.bench.Library.COMMONS_MATH;
import static io.github.nnpt.bench.Library.HIPPARCHUS;

import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The product and the exponential of dense random jets. */
final class JetsSuite implements Suite {
    /** Everybody computes in doubles, and sums in a sequence of their own. */
    private static final double TOLERANCE = 1e-12;

    /**
     * From order 17 both peers get exp wrong: for exp(eˣ − 1) they give 48,505,131,436 where the Bell number is
     * 82,864,869,804. All orders are timed, and those up to this one are compared.
     */
    private static final int PEERS_EXP_ORDER = 16;

    private static final Size TABULATED = new Size(6, 10);

    /** Enough for a whole number of small products to match the terms to 1%. */
    private static final double LEAST_TERMS = 4e7;

    private enum Operation {
        PRODUCT,
        EXP
    }

    private record Size(int variables, int order) {
        double[] derivatives(long seed) {
            return new SplittableRandom(seed)
                    .doubles(Monomials.of(variables, order).size(), -1, 1)
                    .toArray();
        }

        double terms() {
            return Monomials.productTerms(variables, order);
        }

        @Override
        public String toString() {
            return "(" + variables + ", " + order + ")";
        }

        int comparedOrder(Operation operation) {
            return operation == Operation.EXP ? Math.min(order, PEERS_EXP_ORDER) : order;
        }

        double[] compared(Operation operation, double[] derivatives) {
            return Arrays.copyOf(
                    derivatives,
                    Monomials.of(variables, comparedOrder(operation)).size());
        }
    }

    @Override
    public String name() {
        return "jets";
    }

    @Override
    public Seq<Work> works() {
        return List.of(new Size(1, 20), new Size(3, 6), new Size(32, 3))
                .flatMap(size -> List.of(work("product", Operation.PRODUCT, size), work("exp", Operation.EXP, size)))
                .appendAll(
                        List.of(new Size(10, 8), new Size(4, 24), new Size(32, 5), new Size(12, 10), new Size(460, 3))
                                .map(JetsSuite::termForTerm));
    }

    /** The peers' tables do not fit these sizes, so the yardstick is as many terms in products of a size that has one table. */
    private static Work termForTerm(Size size) {
        int products = (int) Math.ceil(LEAST_TERMS / size.terms());
        int small = (int) Math.round(products * size.terms() / TABULATED.terms());
        String ours = products + " at " + size;
        String yardstick = small + " at " + TABULATED;
        return new Work(
                "large products at " + size,
                Double.POSITIVE_INFINITY,
                List.of(
                        Contender.java(ours, () -> products(products, size)),
                        Contender.java(yardstick, () -> products(small, TABULATED))),
                List.of(Ratio.of(ours, yardstick).atLeast(0.5)));
    }

    private static Task<Double> products(int count, Size size) {
        Task<Jet> product = ours(Operation.PRODUCT, size);
        return new Task<>(
                () -> IntStream.range(0, count)
                        .mapToDouble(k -> product.run().get().value())
                        .sum(),
                sum -> new double[] {sum});
    }

    private static Work work(String name, Operation operation, Size size) {
        String caveat = size.comparedOrder(operation) < size.order() ? ", compared to order " + PEERS_EXP_ORDER : "";
        return new Work(
                name + " at " + size + caveat,
                TOLERANCE,
                List.of(
                        Contender.java("Jet", () -> ours(operation, size)),
                        Contender.java(
                                COMMONS_MATH,
                                () -> theirs(new CommonsMath(size.variables(), size.order()), operation, size)),
                        Contender.java(
                                HIPPARCHUS,
                                () -> theirs(new Hipparchus(size.variables(), size.order()), operation, size))),
                List.of(
                        Ratio.of("Jet", COMMONS_MATH).atLeast(2),
                        Ratio.of("Jet", HIPPARCHUS).atLeast(2)));
    }

    private static Task<Jet> ours(Operation operation, Size size) {
        Jet a = Jet.ofDerivatives(size.variables(), size.order(), size.derivatives(1));
        Jet b = Jet.ofDerivatives(size.variables(), size.order(), size.derivatives(2));
        return new Task<>(
                operation == Operation.PRODUCT ? () -> a.times(b) : a::exp,
                result -> size.compared(operation, result.derivatives()));
    }

    private static <T> Task<T> theirs(Library<T> library, Operation operation, Size size) {
        T a = library.ofDerivatives(size.derivatives(1));
        T b = library.ofDerivatives(size.derivatives(2));
        return new Task<>(
                operation == Operation.PRODUCT ? () -> library.times(a, b) : () -> library.exp(a),
                result -> size.compared(operation, library.derivatives(result)));
    }
}
