package io.github.nnpt.bench;

import static io.github.nnpt.bench.Library.HIPPARCHUS;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.TaylorMap;
import org.hipparchus.linear.LUDecomposer;

/** Composition and inversion of dense random maps that keep the origin, beside Hipparchus's {@code TaylorMap}. */
final class MapsSuite implements Suite {
    private static final String OURS = "Polynomial";
    private static final int VARIABLES = 6;
    private static final int ORDER = 6;

    /** The first composition of a {@code TaylorMap} builds a table, which takes over a minute past this order. */
    private static final int PEER_ORDER = 4;

    /** Both compute in doubles, and sum in a sequence of their own. */
    private static final double TOLERANCE = 1e-12;

    @Override
    public String name() {
        return "maps";
    }

    @Override
    public Seq<Work> works() {
        return List.of(PEER_ORDER, ORDER).flatMap(order -> List.of(composition(order), inversion(order)));
    }

    private static Work composition(int order) {
        Supplier<Task<?>> ours = () -> {
            Polynomial outer = map(1).truncate(order);
            Polynomial inner = map(2).truncate(order);
            return ours(() -> outer.compose(inner));
        };
        return work("composition", order, ours, () -> {
            TaylorMap outer = converted(map(1));
            TaylorMap inner = converted(map(2));
            return theirs(() -> outer.compose(inner));
        });
    }

    private static Work inversion(int order) {
        return work("inversion", order, () -> ours(map(1).truncate(order)::invert), () -> {
            TaylorMap map = converted(map(1));
            return theirs(() -> map.invert(new LUDecomposer(1e-11)));
        });
    }

    private static Work work(String name, int order, Supplier<Task<?>> ours, Supplier<Task<?>> theirs) {
        String caveat = order > PEER_ORDER ? ", Hipparchus only to order " + PEER_ORDER : "";
        return new Work(
                name + " at (" + VARIABLES + ", " + order + ")" + caveat,
                TOLERANCE,
                List.of(Contender.java(OURS, ours), Contender.java(HIPPARCHUS, theirs)),
                List.of(Ratio.of(OURS, HIPPARCHUS).atLeast(3)));
    }

    private static Polynomial map(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = new double[VARIABLES][];
        for (int n = 0; n < VARIABLES; n++) {
            rows[n] = random.doubles(Monomials.of(VARIABLES, ORDER).size(), -0.2, 0.2)
                    .toArray();
            rows[n][0] = 0;
            rows[n][1 + n] += 1;
        }
        return Polynomial.ofCoefficients(new double[VARIABLES], ORDER, rows);
    }

    private static TaylorMap converted(Polynomial map) {
        Hipparchus library = new Hipparchus(VARIABLES, PEER_ORDER);
        DerivativeStructure[] functions = new DerivativeStructure[VARIABLES];
        Arrays.setAll(
                functions, n -> library.ofDerivatives(map.truncate(PEER_ORDER).derivatives(n)));
        return new TaylorMap(map.center(), functions);
    }

    private static Task<Polynomial> ours(Supplier<Polynomial> run) {
        return new Task<>(run, result -> joined(result.truncate(PEER_ORDER)::derivatives));
    }

    private static Task<TaylorMap> theirs(Supplier<TaylorMap> run) {
        Hipparchus library = new Hipparchus(VARIABLES, PEER_ORDER);
        return new Task<>(run, result -> joined(n -> library.derivatives(result.getFunction(n))));
    }

    private static double[] joined(IntFunction<double[]> output) {
        return IntStream.range(0, VARIABLES)
                .mapToObj(output)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
