package io.github.nnpt.bench;

import static io.github.nnpt.bench.Library.COMMONS_MATH;
import static io.github.nnpt.bench.Library.HIPPARCHUS;

import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.graphs.Diagrams;
import io.vavr.Function3;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;

/** All partial derivatives of a 32-128-128-128-128-1 GELU network. Those of the highest order are compared. */
final class PartialsSuite implements Suite {
    private static final Seq<Integer> WIDTHS = List.of(32, 128, 128, 128, 128, 1);
    private static final int HIGHEST = 4;

    /** Everybody computes in doubles, and sums in a sequence of their own. */
    private static final double TOLERANCE = 1e-11;

    private static final String JETS = "jets";
    private static final String DIAGRAMS = "diagrams";
    private static final String ARRAYS = "Commons Math on bare arrays";
    private static final String PYTORCH = "PyTorch";

    @Override
    public String name() {
        return "partials";
    }

    @Override
    public Seq<Work> works() {
        return List.rangeClosed(1, HIGHEST)
                .map(order -> new Work("order " + order, TOLERANCE, contenders(order), ratios(order)));
    }

    private static Seq<Contender> contenders(int order) {
        Seq<Contender> ours = List.of(
                Contender.java(JETS, () -> ours(Jets::expand, order)),
                Contender.java(
                        DIAGRAMS,
                        () -> ours((mlp, x, n) -> Diagrams.expand(mlp, x, n).total(), order)));
        Seq<Contender.Java> peers = List.of(
                Contender.java(COMMONS_MATH, () -> theirs(new CommonsMath(WIDTHS.head(), order), order)),
                Contender.java(HIPPARCHUS, () -> theirs(new Hipparchus(WIDTHS.head(), order), order)),
                Contender.java(ARRAYS, () -> onArrays(order)));
        // PyTorch builds the full tensor of 32⁴ entries at order 4, which takes far longer than anyone else.
        return order == HIGHEST
                ? ours.appendAll(peers.map(Contender.Java::slow))
                : ours.appendAll(peers)
                        .append(Contender.python(
                                PYTORCH,
                                "partials.py",
                                () -> new GeluNetwork(WIDTHS).flattened(),
                                order,
                                WIDTHS.mkString(",")));
    }

    private static Seq<Ratio> ratios(int order) {
        Seq<String> faster = List.of(JETS, DIAGRAMS);
        Seq<String> libraries = List.of(COMMONS_MATH, HIPPARCHUS);
        if (order == HIGHEST) {
            return List.of(
                    Ratio.of(faster, libraries).atLeast(50),
                    Ratio.of(faster, List.of(ARRAYS)),
                    Ratio.of(JETS, COMMONS_MATH).atLeast(10),
                    Ratio.of(DIAGRAMS, COMMONS_MATH).atLeast(10));
        }
        return List.of(
                Ratio.of(faster, libraries.append(ARRAYS).append(PYTORCH)).atLeast(1),
                Ratio.of(JETS, PYTORCH),
                Ratio.of(JETS, COMMONS_MATH, HIPPARCHUS),
                Ratio.of(DIAGRAMS, COMMONS_MATH, HIPPARCHUS));
    }

    private static Task<Polynomial> ours(Function3<Mlp, double[], Integer, Polynomial> method, int order) {
        GeluNetwork network = new GeluNetwork(WIDTHS);
        Mlp mlp = network.mlp();
        double[] point = network.point();
        return new Task<>(() -> method.apply(mlp, point, order), result -> highest(result.derivatives(0), order));
    }

    private static <T> Task<T> theirs(Library<T> library, int order) {
        GeluNetwork network = new GeluNetwork(WIDTHS);
        return new Task<>(() -> network.expand(library, order), result -> highest(library.derivatives(result), order));
    }

    private static Task<double[]> onArrays(int order) {
        GeluNetwork network = new GeluNetwork(WIDTHS);
        Library.Layout layout = new CommonsMath(WIDTHS.head(), order).layout();
        return new Task<>(() -> network.expandOnArrays(order), result -> highest(layout.gather(result), order));
    }

    private static double[] highest(double[] byRank, int order) {
        return Arrays.copyOfRange(byRank, Monomials.of(WIDTHS.head(), order).start(order), byRank.length);
    }
}
