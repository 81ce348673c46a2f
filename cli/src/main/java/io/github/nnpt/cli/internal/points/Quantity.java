package io.github.nnpt.cli.internal.points;

import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.listing.TermRow;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.UnaryOperator;

/** A derivative that is taken of every output, and the name of its column for an output's name. */
public record Quantity(Partial partial, UnaryOperator<String> title) {
    /** Counted before any is listed. */
    private static final int MAX_SUMMANDS = 1 << 20;

    private static final String KINDS = "value, gradient, hessian, laplacian, biharmonic";

    /** The quantities of a kind, over some of the named inputs. */
    public static Seq<Quantity> named(String kind, Seq<String> names, int[] inputs) {
        return switch (kind) {
            case "value" -> Vector.of(single(Partial.of(), names));
            case "gradient" -> Partial.gradient(inputs).map(partial -> single(partial, names));
            case "hessian" -> Partial.hessian(pairsOf(kind, inputs)).map(partial -> single(partial, names));
            case "laplacian" -> Vector.of(new Quantity(Partial.laplacian(inputs), output -> "laplacian(" + output + ")"));
            case "biharmonic" -> Vector.of(new Quantity(Partial.biharmonic(pairsOf(kind, inputs)), output -> "biharmonic(" + output + ")"));
            default -> throw Require.refusal("--take: %s is unknown; choose from %s", Words.quote(kind), KINDS);
        };
    }

    /** One derivative, named as y, dy/dx or d3y/dx^2dz. */
    public static Quantity single(Partial partial, Seq<String> names) {
        int[] inputs = partial.summands().head().inputs().toJavaStream().mapToInt(Integer::intValue).toArray();
        return new Quantity(partial, output -> inputs.length == 0
                ? output
                : "d" + (inputs.length > 1 ? inputs.length : "") + output + "/d" + TermRow.monomial(names, inputs, "d"));
    }

    private static int[] pairsOf(String kind, int[] inputs) {
        long pairs = inputs.length * (inputs.length + 1L) / 2;
        Remedy.FEWER_PARTIALS.unless(pairs <= MAX_SUMMANDS, "the %s in %,d inputs has %,d terms, and the limit is %,d", kind, inputs.length, pairs, MAX_SUMMANDS);
        return inputs;
    }
}
