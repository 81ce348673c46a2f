package io.github.nnpt.cli.internal.run;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.cli.internal.terminal.Version;
import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Member;
import io.github.nnpt.pipeline.Round;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;

/** The keys of summary.json that every run has. */
public final class Summary {
    private Summary() {}

    public static Map<String, Object> of(RunOutcome outcome) {
        int believed = outcome.proxy().rounds().size();
        return opening(outcome.warnings(), outcome.settings().configuration())
                .put(
                        "stages",
                        outcome.proxy()
                                .series()
                                .rounds()
                                .zipWithIndex((round, index) -> stage(round).put("used", index < believed)))
                .put(
                        "baseline",
                        outcome.baseline().fold(reason -> LinkedHashMap.of("leftOut", reason), Summary::baseline));
    }

    static Map<String, Object> opening(Seq<String> warnings, Map<String, Object> configuration) {
        return LinkedHashMap.<String, Object>of("warnings", warnings)
                .put("nnpt", Version.number())
                .put("kernels", Kernels.preferred().name())
                .put("configuration", configuration);
    }

    private static Map<String, Object> stage(Round round) {
        return LinkedHashMap.<String, Object>of("order", round.order())
                .put("testMape", round.ensemble().testMape())
                .put("testResiduals", round.testResiduals())
                .put("members", round.ensemble().members().map(Summary::member));
    }

    static Map<String, Object> member(Member member) {
        return LinkedHashMap.of(
                "file", "members/" + Checkpoints.name(member.id()) + ".json", "testMape", member.testMape());
    }

    private static Map<String, Object> baseline(Baseline baseline) {
        return LinkedHashMap.of(
                "degree",
                baseline.degree(),
                "errorRatio",
                baseline.errorRatio(),
                "verdict",
                Settings.word(baseline.verdict()));
    }
}
