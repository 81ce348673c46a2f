package io.github.nnpt.bench;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Fit;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Seed;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import org.apache.commons.math3.stat.StatUtils;

/** Holds the standard errors of {@link Fit} to the truth, and sets its errors beside those of the baseline. */
final class ErrorBarStudy implements Study {
    private static final int ORDER = 3;
    private static final Seq<Double> NOISES = List.of(0.0, 0.01);
    private static final double LEAST_COVERED = 0.9;
    private static final double MOST_RATIO = 10;

    @Override
    public String name() {
        return "errors";
    }

    @Override
    public void run(String only, long seed, PrintStream out) {
        out.println(Report.header(
                "function",
                "inputs",
                "rows",
                "noise",
                "within 3 stderr",
                "median stderr / median error",
                "error of the networks",
                "error of least squares",
                "verdict on the test rows"));
        ForkJoinPool threads = new ForkJoinPool();
        for (TestFunction function : TestFunction.all().filter(f -> f.name().contains(only))) {
            for (double noise : NOISES) {
                Seed own = Seed.of(seed).split(function.name());
                Proxy proxy = Fit.of(
                                function.samples(noise, own),
                                new double[function.inputs()],
                                ORDER,
                                own,
                                Context.on(threads))
                        .get();
                out.println(Report.row(List.of(
                                function.name(),
                                Integer.toString(function.inputs()),
                                format("%,d", function.rows()),
                                format("%.0f%%", 100 * noise))
                        .appendAll(calibration(proxy.polynomial(), function.truth(ORDER)))
                        .appendAll(comparison(proxy, function.truth(ORDER)))));
            }
        }
        threads.shutdown();
    }

    private static Seq<String> calibration(Polynomial learned, Polynomial truth) {
        double[] exact = truth.derivatives(0);
        Seq<Term> terms = Vector.ofAll(learned.terms(0));
        Seq<Double> errors = terms.zipWithIndex((term, rank) -> Math.abs(term.derivative() - exact[rank]));
        Seq<Double> bars = terms.flatMap(Term::standardError);
        double covered =
                (double) errors.zipWith(bars, (error, bar) -> error <= 3 * bar).count(within -> within) / terms.size();
        double ratio = median(bars) / median(errors);
        return List.of(
                marked(format("%.0f%%", Math.floor(100 * covered)), covered >= LEAST_COVERED),
                marked(format("%.1f", ratio), ratio < MOST_RATIO));
    }

    private static Seq<String> comparison(Proxy proxy, Polynomial truth) {
        return Baseline.of(proxy.series())
                .map(baseline -> List.of(
                        error(proxy, baseline.polynomial(), truth),
                        baseline.verdict().name().toLowerCase(Locale.ROOT).replace('_', ' ')))
                .getOrElseGet(reason -> List.of("", reason))
                .prepend(error(proxy, proxy.polynomial(), truth));
    }

    /** Over all derivatives from the first order up, in standard units, relative to their norm. */
    private static String error(Proxy proxy, Polynomial estimate, Polynomial truth) {
        return format("%.0e", norm(proxy.inStandardUnits(estimate.minus(truth))) / norm(proxy.inStandardUnits(truth)));
    }

    private static double norm(Polynomial polynomial) {
        return List.rangeClosed(1, ORDER).map(polynomial::norm).reduce(Math::hypot);
    }

    private static double median(Seq<Double> values) {
        return StatUtils.percentile(
                values.toJavaStream().mapToDouble(Double::doubleValue).toArray(), 50);
    }

    private static String marked(String figure, boolean met) {
        return met ? figure : "**" + figure + "**";
    }

    private static String format(String pattern, Number number) {
        return String.format(Locale.ROOT, pattern, number);
    }
}
