package io.github.nnpt.pipeline.internal.samples;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Brings columns into the sequence of some samples: by name where the names are the same, and otherwise by position. */
public final class NameMatch {
    private NameMatch() {}

    public static Samples arrange(Samples other, Samples like) {
        int[] inputs = places(like.inputNames(), other.inputNames(), "inputs");
        int[] targets = places(like.targetNames(), other.targetNames(), "targets");
        if (isIdentity(inputs) && isIdentity(targets)) {
            return other;
        }
        return Samples.tabulate(
                        other.rows(), row -> pick(other.point(row), inputs), row -> pick(other.targets(row), targets))
                .withNames(like.inputNames(), like.targetNames());
    }

    public static Polynomial arrange(Polynomial other, Samples like) {
        int[] inputs = places(like.inputNames(), other.inputNames(), "inputs");
        int[] outputs = places(like.targetNames(), other.outputNames(), "targets");
        if (isIdentity(inputs) && isIdentity(outputs)) {
            return other;
        }
        double[] center = pick(other.center(), inputs);
        Monomials monomials = Monomials.of(inputs.length, other.order());
        double[][] derivatives = new double[outputs.length][monomials.size()];
        double[][] errors = new double[outputs.length][monomials.size()];
        for (int n = 0; n < outputs.length; n++) {
            Polynomial source = other.output(outputs[n]);
            for (int rank = 0; rank < monomials.size(); rank++) {
                int[] theirs = Arrays.stream(monomials.indices(rank))
                        .map(k -> inputs[k])
                        .toArray();
                derivatives[n][rank] = source.derivative(theirs);
                errors[n][rank] = source.standardError(theirs).getOrElse(Double.NaN);
            }
        }
        return Polynomial.ofDerivatives(center, other.order(), derivatives)
                .withStandardErrors(Polynomial.ofDerivatives(center, other.order(), errors))
                .withNames(like.inputNames(), like.targetNames());
    }

    /** Says so if columns that both sides have named go by position, since their names differ. */
    public static Option<String> doubt(Seq<String> ours, Seq<String> theirs, String whose) {
        return Option.when(
                !ours.containsAll(theirs) && isChosen(ours) && isChosen(theirs),
                () -> whose + " " + list(theirs) + " were taken by position for " + list(ours));
    }

    private static boolean isChosen(Seq<String> names) {
        return !names.zipWithIndex().forAll(name -> name._1().matches("[xy]" + name._2()));
    }

    /** For each of our names, its place among theirs. */
    private static int[] places(Seq<String> ours, Seq<String> theirs, String role) {
        Require.that(ours.size() == theirs.size(), "%d %s do not fit %d", theirs.size(), role, ours.size());
        Map<String, Integer> place = theirs.zipWithIndex().toMap(Function.identity());
        if (ours.forAll(place::containsKey)) {
            return ours.toJavaStream()
                    .mapToInt(name -> place.getOrElse(name, -1))
                    .toArray();
        }
        Require.that(
                ours.zipWithIndex().forAll(name -> place.get(name._1()).forAll(name._2()::equals)),
                "the %s %s fit %s neither by name nor by position",
                role,
                list(theirs),
                list(ours));
        return IntStream.range(0, ours.size()).toArray();
    }

    private static boolean isIdentity(int[] places) {
        return IntStream.range(0, places.length).allMatch(k -> places[k] == k);
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(k -> values[k]).toArray();
    }

    private static String list(Seq<String> names) {
        return names.mkString("(", ", ", ")");
    }
}
