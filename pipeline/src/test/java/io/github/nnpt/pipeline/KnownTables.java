package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Seeded tables of known functions. */
final class KnownTables {
    private KnownTables() {}

    /** Uniform on ±reach, with normal noise. */
    static Samples of(
            int rows, int inputs, double reach, double noise, long seed, ToDoubleFunction<double[]> function) {
        Random random = new Random(seed);
        double[][] points = new double[rows][];
        Arrays.setAll(points, row -> random.doubles(inputs, -reach, reach).toArray());
        return Samples.of(
                points,
                Arrays.stream(points)
                        .mapToDouble(x -> function.applyAsDouble(x) + noise * random.nextGaussian())
                        .toArray());
    }

    static Samples at(DoubleUnaryOperator function, double... places) {
        return Samples.of(
                Arrays.stream(places).mapToObj(x -> new double[] {x}).toArray(double[][]::new),
                Arrays.stream(places).map(function).toArray());
    }

    static Problem aboutOrigin(Samples samples, int order) {
        return Problem.of(samples, new double[samples.inputs()], order, Seed.of(1));
    }

    /** How many standard errors each derivative is from the truth. */
    static double[] pulls(Polynomial estimate, Polynomial truth) {
        return Vector.ofAll(estimate.terms(0))
                .zipWith(
                        Vector.ofAll(truth.derivatives(0)),
                        (term, exact) -> Math.abs(term.derivative() - exact)
                                / term.standardError().get())
                .toJavaStream()
                .mapToDouble(pull -> pull)
                .toArray();
    }
}
