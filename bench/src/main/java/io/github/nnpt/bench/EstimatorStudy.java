package io.github.nnpt.bench;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.Estimators;
import io.github.nnpt.pipeline.Listener;
import io.github.nnpt.pipeline.MemberId;
import io.github.nnpt.pipeline.Problem;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Stage;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Sets the one answer of {@link Estimators#best} beside each single estimator, and holds its errors to the truth. */
record EstimatorStudy(String name, Seq<TestFunction> functions, Listener memory) implements Study {
    static final Seq<Double> NOISES = List.of(0.0, 0.003);

    private static final Map<String, Stage<Problem, Estimate>> SINGLES = LinkedHashMap.of(
            "global", Estimators.globalPolynomial(),
            "local", Estimators.localPolynomial(),
            "process", Estimators.gaussianProcess(),
            "Levenberg–Marquardt", Estimators.levenbergMarquardt(),
            "AdamW", Estimators.ensembles());

    private record Case(Accuracy answer, double ratio) {}

    /** Networks that the answer has trained are not trained again for their own column. */
    static EstimatorStudy of(String name, Seq<TestFunction> functions) {
        ConcurrentHashMap<MemberId, Mlp> members = new ConcurrentHashMap<>();
        return new EstimatorStudy(name, functions, new Listener() {
            @Override
            public Option<Mlp> recall(MemberId id) {
                return Option.of(members.remove(id));
            }

            @Override
            public void trained(MemberId id, Mlp network) {
                members.put(id, network);
            }
        });
    }

    @Override
    public void run(String only, long seed, PrintStream out) {
        out.println(Report.header(List.of("function", "inputs", "rows", "noise", "error")
                .appendAll(SINGLES.keySet())
                .appendAll(List.of("error / best single", "within 3 stderr", "median stderr / median error"))
                .toJavaArray(String[]::new)));
        ForkJoinPool threads = new ForkJoinPool();
        Context context = new Context(threads, memory);
        Seq<Case> cases = functions
                .filter(function -> function.name().contains(only))
                .flatMap(function -> NOISES.map(
                        noise -> measure(function, noise, Seed.of(seed).split(function.name()), context, out)));
        threads.shutdown();
        if (!cases.isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "%nOver %d tables: error / best single %.2f in the geometric mean and %.1f at worst; %.0f%% within 3 stderr; stderr / error %.1f in the median.%n",
                    cases.size(),
                    StatUtils.geometricMean(numbers(cases, Case::ratio)),
                    StatUtils.max(numbers(cases, Case::ratio)),
                    Math.floor(100
                            * StatUtils.mean(numbers(cases, one -> one.answer().covered()))),
                    Statistics.median(numbers(cases, one -> one.answer().caution())));
        }
    }

    private static double[] numbers(Seq<Case> cases, ToDoubleFunction<Case> figure) {
        return cases.toJavaStream().mapToDouble(figure).toArray();
    }

    private static Case measure(TestFunction function, double noise, Seed seed, Context context, PrintStream out) {
        Polynomial truth = function.truth(function.inputs() > 8 ? 2 : 3);
        Problem problem = Problem.of(function.samples(noise, seed), truth.center(), truth.order(), seed);
        Accuracy answer =
                Accuracy.of(Estimators.best().apply(problem, context).get().polynomial(), truth, problem.samples());
        Seq<Option<Double>> singles = SINGLES.values()
                .toList()
                .map(estimator -> estimator
                        .apply(problem, context)
                        .toOption()
                        .map(estimate -> Accuracy.of(estimate.polynomial(), truth, problem.samples())
                                .error()));
        Case result = new Case(
                answer, answer.error() / singles.flatMap(error -> error).reduce(Math::min));
        out.println(Report.row(List.of(
                        function.name(),
                        format("%d", function.inputs()),
                        format("%,d", function.rows()),
                        format("%.1f%%", 100 * noise),
                        format("%.0e", answer.error()))
                .appendAll(singles.map(error -> error.fold(() -> "", value -> format("%.0e", value))))
                .appendAll(List.of(
                        format("%.1f", result.ratio()),
                        format("%.0f%%", Math.floor(100 * answer.covered())),
                        format("%.1f", answer.caution())))));
        return result;
    }

    static String format(String pattern, Number number) {
        return String.format(Locale.ROOT, pattern, number);
    }
}
