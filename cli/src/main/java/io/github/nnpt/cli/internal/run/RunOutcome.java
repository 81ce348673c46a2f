package io.github.nnpt.cli.internal.run;

import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Proxy;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.util.Locale;

/**
 * What {@code born} and {@code fit} both end with.
 *
 * @param baseline or why there is none
 * @param warnings those of the proxy, and the command's own
 */
public record RunOutcome(Settings settings, Proxy proxy, Either<String, Baseline> baseline, Seq<String> warnings) {

    /** How the baseline compares, in a sentence. */
    public String baselineVerdict() {
        return baseline.fold(reason -> "There is no least-squares baseline: " + reason + ".", RunOutcome::verdict);
    }

    private static String verdict(Baseline baseline) {
        String subject = "A least-squares polynomial of degree " + baseline.degree();
        return switch (baseline.verdict()) {
            case LEAST_SQUARES_WINS ->
                subject + " beats the networks: its test error is " + factor(1 / baseline.errorRatio())
                        + " times smaller. Prefer baseline.json.";
            case TIE -> subject + " (baseline.json) fits the test rows about as well as the networks.";
            case NETWORKS_WIN ->
                subject + " (baseline.json) loses to the networks: its test error is " + factor(baseline.errorRatio())
                        + " times larger.";
        };
    }

    private static String factor(double ratio) {
        return String.format(Locale.ROOT, ratio < 10 ? "%.1f" : ratio < 1e6 ? "%,.0f" : "%.1e", ratio);
    }
}
