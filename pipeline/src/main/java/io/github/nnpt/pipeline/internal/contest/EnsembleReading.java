package io.github.nnpt.pipeline.internal.contest;

import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.Member;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.vavr.collection.Seq;

/** The proxy of the AdamW ensembles as a candidate. */
public final class EnsembleReading {
    public static final String NAME = "AdamW ensembles";

    private EnsembleReading() {}

    public static Candidate of(Proxy proxy, Evidence target, int output) {
        Seq<Member> members = proxy.rounds().flatMap(round -> round.ensemble().members());
        // The first round is the one that has learned the targets themselves.
        Seq<Member> first = proxy.rounds().head().ensemble().members();
        return Translation.candidate(
                target,
                new Origin(NAME, Words.count(members.size(), "network") + " trained by AdamW", members),
                proxy.polynomial().output(output),
                point -> first.map(member -> member.network().evaluate(point)[output])
                                .sum()
                                .doubleValue()
                        / first.size());
    }
}
