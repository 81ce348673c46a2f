package io.github.nnpt.pipeline.internal.contest;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.estimation.Blend;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** What a reader wants to know of a blend: where it came from, and how far it holds. */
public final class Verdicts {
    /** A candidate with less weight than this goes unnamed in the line on the method. */
    private static final double MENTIONED = 0.1;

    /** The polynomial describes some rows if it misses them by this many times the noise, or this share of their spread. */
    private static final double NOISES = 1.25, SHARE = 0.02;

    private Verdicts() {}

    /** For each estimator its weightiest candidate, with the weight of all of them. */
    public static Seq<Estimate.Source> sources(Evidence target, Blend blend) {
        return blend.voices()
                .distinctBy(voice -> voice.candidate().origin.estimator())
                .map(voice -> source(
                        target,
                        voice.candidate(),
                        blend.voices()
                                .filter(other -> other.candidate()
                                        .origin
                                        .estimator()
                                        .equals(voice.candidate().origin.estimator()))
                                .map(Blend.Voice::share)
                                .sum()
                                .doubleValue()))
                .sortBy(source -> -source.share());
    }

    private static Estimate.Source source(Evidence target, Candidate candidate, double share) {
        double[] errors = Vectors.tabulate(
                candidate.rows(),
                row -> candidate.freshResidual(row)
                        / target.weight(row)
                        / target.units().scaledError(1, 0));
        double mape = IntStream.range(0, errors.length)
                .mapToDouble(row -> Math.abs(errors[row] / target.given().target(target.place(row), 0)))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        Origin origin = candidate.origin;
        return new Estimate.Source(
                origin.estimator(),
                origin.description(),
                share,
                candidate.rows(),
                Statistics.rootMeanSquare(errors),
                mape,
                origin.degree(),
                origin.members());
    }

    public static String method(Seq<Estimate.Source> sources) {
        Seq<Estimate.Source> named =
                sources.tail().filter(source -> source.share() >= MENTIONED).prepend(sources.head());
        Seq<String> parts = named.map(source -> source.description() + " (" + Math.round(100 * source.share()) + "%)");
        return named.size() == 1
                ? named.head().description()
                : "a blend of " + parts.init().mkString(", ") + " and " + parts.last();
    }

    public static Option<Estimate.ChiSquared> chiSquared(Evidence target, Blend blend) {
        Candidate leader = blend.leader();
        return Option.when(
                target.isStated() && leader.freedom() >= 0.5,
                () -> new Estimate.ChiSquared(leader.sumOfSquares(), leader.freedom()));
    }

    /** The most of the nearest rows that the Taylor polynomial describes, if there are any. */
    public static Option<Estimate.Extent> extent(Evidence target, Blend blend) {
        Polynomial taylor = Translation.scaled(target, blend.derivatives());
        Candidate leader = blend.leader();
        double noise =
                Math.max(target.rounding() * 100, leader.freedom() >= 1 ? leader.sumOfSquares() / leader.freedom() : 0);
        SummaryStatistics misses = new SummaryStatistics(),
                weighted = new SummaryStatistics(),
                values = new SummaryStatistics();
        int rows = 0;
        double error = 0;
        for (int row = 0; row < target.rows(); row++) {
            double miss = target.target(row) - taylor.evaluate(target.point(row))[0];
            misses.addValue(miss);
            weighted.addValue(miss * target.weight(row));
            values.addValue(target.target(row));
            if (weighted.getQuadraticMean() <= NOISES * Math.sqrt(noise)
                    || misses.getQuadraticMean() <= SHARE * values.getStandardDeviation()) {
                rows = row + 1;
                error = misses.getQuadraticMean();
            }
        }
        if (rows <= Math.min(target.inputs(), target.rows() - 1)) {
            return Option.none();
        }
        Samples near = target.given()
                .select(IntStream.range(0, rows).map(target::place).toArray());
        Seq<double[]> columns = Vector.tabulate(near.inputs(), k -> Columns.input(near, k));
        return Option.some(new Estimate.Extent(
                rows == target.rows() ? target.given().rows() : rows,
                columns.map(StatUtils::min),
                columns.map(StatUtils::max),
                error / target.units().scaledError(1, 0)));
    }
}
