package io.github.nnpt.bench;

import io.github.nnpt.ad.Derivatives;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.physics.BornSeries;
import io.github.nnpt.physics.Potential;
import io.github.nnpt.pipeline.BlackBox;
import io.github.nnpt.pipeline.MirroredPart;
import io.github.nnpt.pipeline.Neighborhood;
import io.github.nnpt.pipeline.Probing;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.probing.Parity;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * {@link Probing} beside finite differences and least squares with as many calls. Each peer gets, for each order, the step
 * and the degree that come nearest to the truth, which no user could know, and its search is not counted.
 */
final class ProbingStudy implements Study {
    /** Of the calls of finite differences. The lower orders share the rest. */
    private static final double TOP_ORDER_SHARE = 0.85;

    private record Case(String name, ToDoubleFunction<double[]> function, Supplier<Polynomial> truth) {}

    @Override
    public String name() {
        return "precise";
    }

    private static Seq<Case> cases(Seed seed) {
        ZigguratSampler normal =
                ZigguratSampler.NormalizedGaussian.of(seed.split("noise").generator());
        Case mixture = named("exp·cos + log", 3);
        Case ridge = named("tanh ridge", 3);
        return List.of(
                born(32, 3),
                born(32, 4),
                born(12, 4),
                named("sine", 4),
                named("Coulomb", 4),
                mixture,
                new Case(
                        mixture.name + ", single precision",
                        x -> (float) mixture.function.applyAsDouble(x),
                        mixture.truth),
                ridge,
                new Case(
                        ridge.name + ", noise 1e-9",
                        x -> ridge.function.applyAsDouble(x) + 1e-9 * normal.sample(),
                        ridge.truth));
    }

    private static Case born(int steps, int order) {
        return new Case(
                "Born to order " + order + ", " + steps + " steps",
                heights -> Potential.of(heights).scatteringLength(),
                () -> BornSeries.exact(steps, order));
    }

    private static Case named(String name, int order) {
        TestFunction function =
                TestFunction.all().find(one -> one.name().equals(name)).get();
        return new Case(
                name, x -> Derivatives.taylor(function.formula(), x, 0).derivative(), () -> function.truth(order));
    }

    @Override
    public void run(String only, long seed, PrintStream out) {
        out.println(Report.header(
                "function",
                "inputs",
                "calls",
                "order",
                "networks",
                "finite differences",
                "least squares",
                "within 3 stderr",
                "stderr / error"));
        cases(Seed.of(seed)).filter(one -> one.name.contains(only)).forEach(one -> compare(one, Seed.of(seed), out));
    }

    private static void compare(Case one, Seed seed, PrintStream out) {
        Polynomial truth = one.truth.get();
        int top = truth.order();
        Seq<MirroredPart> parts = Probing.sample(top)
                .apply(BlackBox.of(one.function, truth.center(), 1, seed))
                .get();
        Proxy proxy = Probing.refine().apply(parts).get();
        Seq<Neighborhood> places = parts.map(MirroredPart::neighborhood);
        long calls = places.map(Neighborhood::calls).sum().longValue();
        Seq<Seq<Polynomial>> fits = places.map(where -> new MirroredLeastSquares(
                        one.function, new Parity(truth.inputs(), where.order()), where.calls(), seed)
                .estimates());
        for (int order = 1; order <= top; order++) {
            double share =
                    order == top ? TOP_ORDER_SHARE : (1 - TOP_ORDER_SHARE) * (order == top - 1 ? 0.7 : 0.3 / (top - 2));
            Seq<Polynomial> differences =
                    new FiniteDifferences(one.function, truth.inputs(), order).estimates((long) (share * calls));
            Seq<String> lead = order == 1
                    ? List.of(one.name, Integer.toString(truth.inputs()), format("%,d", calls))
                    : List.fill(3, "");
            out.println(Report.row(lead.append(Integer.toString(order))
                    .append(least(List.of(proxy.polynomial()), truth, order))
                    .append(least(differences, truth, order))
                    .append(least(fits.get((top - order + 1) % 2), truth, order))
                    .appendAll(errorBars(proxy.polynomial(), truth, order))));
        }
        proxy.warnings().forEach(warning -> out.println(Report.row(List.of("warning: " + warning))));
    }

    /** The relative Frobenius error of the best estimate. */
    private static String least(Seq<Polynomial> estimates, Polynomial truth, int order) {
        return estimates
                .map(estimate ->
                        estimate.truncate(order).minus(truth.truncate(order)).norm(order) / truth.norm(order))
                .filter(Double::isFinite)
                .min()
                .fold(() -> "too large", error -> format("%.0e", error));
    }

    /** The share within three standard errors, and the root mean square of those over that of the errors. */
    private static Seq<String> errorBars(Polynomial estimate, Polynomial truth, int order) {
        Seq<Term> misses = Vector.ofAll(estimate.minus(truth).terms(0)).filter(term -> term.order() == order);
        Seq<Double> bars = Vector.ofAll(estimate.terms(0))
                .filter(term -> term.order() == order)
                .flatMap(Term::standardError);
        double covered = misses.zip(bars).count(pair -> Math.abs(pair._1.derivative()) <= 3 * pair._2);
        double ratio = size(bars) / size(misses.map(Term::derivative));
        return List.of(
                format("%.0f%%", Math.floor(100 * covered / bars.size())),
                Double.isFinite(ratio) ? format("%.1f", ratio) : "");
    }

    private static double size(Seq<Double> numbers) {
        return Statistics.rootMeanSquare(
                numbers.toJavaStream().mapToDouble(x -> x).toArray());
    }

    private static String format(String pattern, Object value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
