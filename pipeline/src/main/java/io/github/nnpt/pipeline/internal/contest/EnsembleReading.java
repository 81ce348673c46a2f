package io.github.nnpt.pipeline.internal.contest;

import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.Member;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Thinning;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The proxy of the AdamW ensembles as a candidate. */
public final class EnsembleReading {
    public static final String NAME = "AdamW ensembles";

    private static final int INSPECTED = 3000;

    private EnsembleReading() {}

    public static Candidate of(Proxy proxy, Evidence target, int output) {
        Seq<Member> members = proxy.rounds().flatMap(round -> round.ensemble().members());
        // The first round is the one that has learned the targets themselves.
        Seq<Member> first = proxy.rounds().head().ensemble().members();
        ToDoubleFunction<double[]> mean =
                point -> first.map(member -> member.network().evaluate(point)[output])
                                .sum()
                                .doubleValue()
                        / first.size();
        double seen = miss(mean, target.given(), 0);
        double fresh = miss(mean, proxy.series().testSamples(), output);
        return Translation.candidate(
                target,
                new Origin(NAME, Words.count(members.size(), "network") + " trained by AdamW", members),
                proxy.polynomial().output(output),
                mean,
                seen < fresh ? seen / fresh : 1);
    }

    private static double miss(ToDoubleFunction<double[]> fit, Samples samples, int output) {
        return Statistics.rootMeanSquare(Arrays.stream(Thinning.positions(samples.rows(), INSPECTED))
                .mapToDouble(row -> samples.target(row, output) - fit.applyAsDouble(samples.point(row)))
                .toArray());
    }
}
