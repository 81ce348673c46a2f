package io.github.nnpt.cli.internal.points;

import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A derivative that is taken of every output, and the name of its column for an output's name. */
public record Quantity(Partial partial, UnaryOperator<String> title) {
    /** Counted before any is listed. */
    private static final int MAX_SUMMANDS = 1 << 20;

    private static final Pattern PLAIN_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*(\\[\\d+])?");

    private static final String KINDS = "value, gradient, hessian, laplacian, biharmonic";

    /** The quantities of a kind, over some of the named inputs. */
    public static Seq<Quantity> named(String kind, Seq<String> names, int[] inputs) {
        return switch (kind) {
            case "value" -> Vector.of(single(Partial.of(), names));
            case "gradient" -> Partial.gradient(inputs).map(partial -> single(partial, names));
            case "hessian" -> Partial.hessian(pairsOf(kind, inputs)).map(partial -> single(partial, names));
            case "laplacian" ->
                Vector.of(new Quantity(Partial.laplacian(inputs), output -> "laplacian(" + output + ")"));
            case "biharmonic" ->
                Vector.of(new Quantity(
                        Partial.biharmonic(pairsOf(kind, inputs)), output -> "biharmonic(" + output + ")"));
            default -> throw Require.refusal("--take: %s is unknown; choose from %s", Words.quote(kind), KINDS);
        };
    }

    /** One derivative, named as y, dy/dx or d3y/dx^2dz. */
    public static Quantity single(Partial partial, Seq<String> names) {
        Seq<Integer> inputs = partial.summands().head().inputs();
        String above = inputs.size() > 1 ? "d" + inputs.size() : "d";
        StringBuilder below = new StringBuilder("/");
        for (int k = 0, power; k < inputs.size(); k += power) {
            power = inputs.lastIndexOf(inputs.get(k)) - k + 1;
            below.append('d').append(enclosed(names.get(inputs.get(k)))).append(power > 1 ? "^" + power : "");
        }
        return new Quantity(partial, output -> inputs.isEmpty() ? output : above + enclosed(output) + below);
    }

    /** Exporters name tensors like 11 or onnx::Gemm_0, which would run into what stands beside them. */
    private static String enclosed(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "(" + name + ")";
    }

    private static int[] pairsOf(String kind, int[] inputs) {
        long pairs = inputs.length * (inputs.length + 1L) / 2;
        Remedy.FEWER_PARTIALS.unless(
                pairs <= MAX_SUMMANDS,
                "the %s in %,d inputs has %,d terms, and the limit is %,d",
                kind,
                inputs.length,
                pairs,
                MAX_SUMMANDS);
        return inputs;
    }
}
