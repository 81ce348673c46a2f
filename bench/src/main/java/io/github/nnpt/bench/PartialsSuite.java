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
    private static final String TUNED_COMMONS_MATH = "Commons Math tuned by hand";
    private static final String TUNED_HIPPARCHUS = "Hipparchus tuned by hand";
    private static final String PYTORCH = "PyTorch";

    @Override
    public String name() {
        return "partials";
    }

    @Override
    public Seq<Work> works() {
        return List.rangeClosed(1, HIGHEST)
                .map(order -> new Work("order " + order, TOLERANCE, contenders(order), ratios()));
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
                Contender.java(TUNED_COMMONS_MATH, () -> tuned(new CommonsMath(WIDTHS.head(), order), order)),
                Contender.java(TUNED_HIPPARCHUS, () -> tuned(new Hipparchus(WIDTHS.head(), order), order)));
        return ours.appendAll(order == HIGHEST ? peers.map(Contender.Java::slow) : peers)
                .append(Contender.python(
                        PYTORCH,
                        "partials.py",
                        () -> new GeluNetwork(WIDTHS).flattened(),
                        order,
                        WIDTHS.mkString(",")));
    }

    private static Seq<Ratio> ratios() {
        Seq<String> faster = List.of(JETS, DIAGRAMS);
        Seq<String> libraries = List.of(COMMONS_MATH, HIPPARCHUS);
        Seq<String> tuned = List.of(TUNED_COMMONS_MATH, TUNED_HIPPARCHUS);
        return List.of(
                Ratio.of(faster, libraries.appendAll(tuned).append(PYTORCH)).atLeast(1),
                Ratio.of(List.of(JETS), tuned),
                Ratio.of(List.of(DIAGRAMS), libraries));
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

    private static Task<double[]> tuned(Library<?> library, int order) {
        return new Task<>(
                new GeluNetwork(WIDTHS).tuned(library),
                result -> highest(library.layout().gather(result), order));
    }

    private static double[] highest(double[] byRank, int order) {
        return Arrays.copyOfRange(byRank, Monomials.of(WIDTHS.head(), order).start(order), byRank.length);
    }
}
