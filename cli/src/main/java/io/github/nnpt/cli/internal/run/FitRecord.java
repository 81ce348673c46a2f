package io.github.nnpt.cli.internal.run;

import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.internal.polynomial.Regression;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The summary.json of {@code fit}. */
public final class FitRecord {
    private FitRecord() {}

    public static Map<String, Object> of(FitOutcome outcome) {
        Estimate estimate = outcome.estimate();
        return outcome.training()
                .fold(() -> ofEstimators(outcome), Summary::of)
                .put("notes", outcome.data().notes())
                .put("answers", outputs(estimate).map(output -> answer(estimate, output)))
                .merge(outcome.extremum()
                        .<String, Object>toMap(
                                place -> "extremum",
                                place -> LinkedHashMap.of(
                                        "kind",
                                        place.kind(),
                                        "place",
                                        place.coordinates(),
                                        "stderr",
                                        place.standardErrors())));
    }

    private static Seq<Integer> outputs(Estimate estimate) {
        return Vector.range(0, estimate.polynomial().outputs());
    }

    private static Map<String, Object> answer(Estimate estimate, int output) {
        return LinkedHashMap.of(
                "target", estimate.polynomial().outputNames().get(output),
                "method", estimate.method(output),
                "extent",
                        estimate.extent(output)
                                .map(extent -> LinkedHashMap.of(
                                        "rows",
                                        extent.rows(),
                                        "lower",
                                        extent.lower(),
                                        "upper",
                                        extent.upper(),
                                        "error",
                                        extent.error())),
                "chiSquared",
                        estimate.chiSquared(output)
                                .map(chi -> LinkedHashMap.of(
                                        "sum",
                                        chi.sum(),
                                        "degreesOfFreedom",
                                        chi.degreesOfFreedom(),
                                        "reduced",
                                        chi.reduced())));
    }

    private static Map<String, Object> ofEstimators(FitOutcome outcome) {
        Estimate estimate = outcome.estimate();
        Seq<Seq<Estimate.Source>> sources = outputs(estimate).map(estimate::sources);
        return Summary.opening(
                        outcome.warnings(),
                        outcome.settings()
                                .configuration()
                                .put(
                                        "center",
                                        Vector.ofAll(estimate.polynomial().center()))
                                .put(
                                        "trainingRows",
                                        estimate.problem().samples().rows())
                                .put("testRows", 0)
                                .put("rounds", Vector.empty()))
                .put(
                        "stages",
                        sources.flatMap(each -> each.map(Estimate.Source::estimator))
                                .distinct()
                                .map(name -> stage(
                                        estimate,
                                        name,
                                        sources.map(each -> each.find(
                                                source -> source.estimator().equals(name))))))
                .put("baseline", baseline(sources));
    }

    /** One estimator, with a place in each list for every target. */
    private static Map<String, Object> stage(Estimate estimate, String name, Seq<Option<Estimate.Source>> byTarget) {
        Seq<Estimate.Source> present = byTarget.flatMap(source -> source);
        return LinkedHashMap.<String, Object>of(
                        "estimator", name, "order", estimate.polynomial().order())
                .put("descriptions", byTarget.map(source -> source.map(Estimate.Source::description)))
                .put("shares", byTarget.map(source -> source.map(Estimate.Source::share)))
                .put("testMape", present.map(Estimate.Source::mape).average())
                .put("testResiduals", byTarget.map(source -> source.map(Estimate.Source::residual)))
                .put("members", present.flatMap(Estimate.Source::members).map(Summary::member))
                .put("used", present.exists(source -> source.share() >= 0.01));
    }

    /** The global polynomial of the first target beside its weightiest fit. */
    private static Map<String, Object> baseline(Seq<Seq<Estimate.Source>> sources) {
        Seq<Estimate.Source> all = sources.head();
        return all.find(source -> source.estimator().equals(Regression.GLOBAL))
                .fold(
                        () -> LinkedHashMap.of("leftOut", "the rows allow no global polynomial"),
                        global -> LinkedHashMap.of(
                                "degree", global.degree(),
                                "errorRatio",
                                        global.residual() == all.head().residual()
                                                ? 1
                                                : global.residual() / all.head().residual(),
                                "verdict",
                                        Settings.word(
                                                all.head().degree().isDefined()
                                                        ? Baseline.Verdict.LEAST_SQUARES_WINS
                                                        : all.head().members().isEmpty()
                                                                ? Baseline.Verdict.TIE
                                                                : Baseline.Verdict.NETWORKS_WIN)));
    }
}
