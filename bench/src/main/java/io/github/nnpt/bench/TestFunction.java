package io.github.nnpt.bench;

import io.github.nnpt.ad.Derivatives;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.Sampler;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A smooth function with samples that surround the origin. Jets give its true derivatives. */
record TestFunction(String name, int inputs, int rows, Supplier<Sampler> sampler, Function<Seq<Jet>, Jet> formula) {

    static Seq<TestFunction> all() {
        return List.of(
                inBox("sine", 1, 200, 1, x -> x.get(0).times(2).plus(0.4).sin()),
                inBox(
                        "exponential",
                        2,
                        200,
                        0.5,
                        x -> x.get(0).minus(x.get(1).times(0.5)).exp()),
                inBox(
                        "Runge's bump",
                        2,
                        3000,
                        1,
                        x -> x.get(0)
                                .minus(0.2)
                                .pow(2)
                                .times(2)
                                .plus(x.get(1).pow(2))
                                .plus(1)
                                .pow(-1)),
                inBox(
                        "quadratic",
                        3,
                        1000,
                        1,
                        x -> x.get(0)
                                .times(x.get(1).plus(1))
                                .plus(x.get(2).pow(2).times(2))
                                .plus(3)),
                inBox(
                        "wave",
                        3,
                        20_000,
                        1,
                        x -> x.get(0)
                                .times(3)
                                .plus(x.get(1))
                                .plus(0.5)
                                .sin()
                                .times(x.get(2).times(2).minus(0.3).cos())),
                inBox(
                        "Coulomb",
                        3,
                        2000,
                        0.5,
                        x -> x.get(0)
                                .minus(1.2)
                                .hypot(x.get(1).plus(0.5))
                                .hypot(x.get(2))
                                .pow(-1)),
                normal(
                        "product",
                        4,
                        500,
                        0.3,
                        x -> x.get(0)
                                .plus(1)
                                .times(x.get(1).cos())
                                .times(x.get(2).times(0.5).exp())
                                .plus(x.get(3).sin())),
                inBox("exp·cos + log", 5, 10_000, 0.5, TestFunction::mixture),
                inBox(
                        "log-sum-exp",
                        6,
                        2000,
                        0.7,
                        x -> x.zipWithIndex((v, k) -> v.times(1 + 0.2 * k).exp())
                                .reduce(Jet::plus)
                                .log()),
                inBox(
                        "nearly linear",
                        8,
                        400,
                        1,
                        x -> x.zipWithIndex((v, k) -> v.times(k - 3.5))
                                .reduce(Jet::plus)
                                .plus(x.get(0).times(x.get(1)).times(0.05))),
                normal("tanh ridge", 10, 5000, 0.4, x -> ridge(x, 0.6).plus(0.3).tanh()),
                inBox(
                        "cosine chain",
                        16,
                        10_000,
                        0.5,
                        x -> x.zipWith(x.tail(), Jet::minus)
                                .zipWithIndex((v, k) -> v.plus(0.1 * k).cos())
                                .reduce(Jet::plus)),
                normal(
                        "two ridges",
                        24,
                        20_000,
                        0.3,
                        x -> ridge(x, 0.3)
                                .exp()
                                .plus(ridge(x.reverse(), 0.5).plus(0.5).sin())));
    }

    private static Jet mixture(Seq<Jet> x) {
        Jet wave = x.get(0)
                .times(0.7)
                .minus(x.get(1).times(0.4))
                .exp()
                .times(x.get(2).plus(0.3).cos());
        return wave.plus(
                x.get(3).plus(x.get(4).times(x.get(0)).times(0.5)).plus(2).log());
    }

    static Jet ridge(Seq<Jet> x, double steepness) {
        return x.zipWithIndex((v, k) -> v.times(steepness * Math.cos(1.3 * k))).reduce(Jet::plus);
    }

    static TestFunction inBox(String name, int inputs, int rows, double halfWidth, Function<Seq<Jet>, Jet> formula) {
        return new TestFunction(name, inputs, rows, () -> Sampler.box(new double[inputs], halfWidth), formula);
    }

    /** On a regular grid with the same range for each input. */
    static TestFunction onGrid(
            String name, int inputs, int levels, double from, double to, Function<Seq<Jet>, Jet> formula) {
        Seq<Double> values = List.tabulate(levels, k -> from + (to - from) * k / (levels - 1));
        return new TestFunction(
                name,
                inputs,
                (int) Math.pow(levels, inputs),
                () -> {
                    Iterator<? extends Seq<Double>> points = values.crossProduct(inputs);
                    return random ->
                            points.next().toJavaStream().mapToDouble(x -> x).toArray();
                },
                formula);
    }

    TestFunction withRows(int count) {
        return new TestFunction(name, inputs, count, sampler, formula);
    }

    static TestFunction normal(String name, int inputs, int rows, double deviation, Function<Seq<Jet>, Jet> formula) {
        Sampler sampler = random -> ZigguratSampler.NormalizedGaussian.of(random)
                .samples(inputs)
                .map(x -> deviation * x)
                .toArray();
        return new TestFunction(name, inputs, rows, () -> sampler, formula);
    }

    Polynomial truth(int order) {
        return Derivatives.taylor(formula, new double[inputs], order);
    }

    /** With normal noise, given as a fraction of the standard deviation of the clean targets. */
    Samples samples(double noise, Seed seed) {
        Samples clean = Samples.draw(
                rows, sampler.get(), x -> Derivatives.taylor(formula, x, 0).derivative(), seed);
        SummaryStatistics targets = new SummaryStatistics();
        List.range(0, rows).forEach(row -> targets.addValue(clean.target(row, 0)));
        ZigguratSampler normal =
                ZigguratSampler.NormalizedGaussian.of(seed.split("noise").generator());
        return Samples.tabulate(rows, clean::point, row ->
                new double[] {clean.target(row, 0) + noise * targets.getStandardDeviation() * normal.sample()});
    }
}
