package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.internal.probing.HermiteErrors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Locale;

/** Adds up the even and the odd part of a function, with standard errors from what each leaves of its test rows. */
final class PartAssembly {
    /** The noise is measured roughly, and where it shrinks with the radius, too low. A residual beyond this is no noise. */
    private static final double ABOVE_NOISE = 1000;

    private PartAssembly() {}

    static Proxy of(Seq<MirroredPart> parts) {
        // The value is that of one call, and an even part corrects the noise of the one that it was counted from.
        Neighborhood first = parts.map(MirroredPart::neighborhood)
                .find(where -> where.parity.isEven())
                .getOrElse(parts.head()::neighborhood);
        Polynomial sum = constant(first, first.mirror.value());
        double valueError = parts.size() == 1 ? noise(parts.head()) * Math.sqrt(2) : 0;
        Polynomial errors = constant(first, valueError);
        Seq<Round> rounds = Vector.empty();
        for (MirroredPart part : parts) {
            Polynomial before = sum;
            rounds = rounds.appendAll(part.series().rounds().drop(rounds.size()).map(round -> onTopOf(before, round)));
            sum = sum.plus(part.series().proxy());
            errors = errors.plus(errors(part));
        }
        return new Proxy(
                sum.withStandardErrors(withRounding(errors, sum)),
                rounds,
                parts.flatMap(PartAssembly::warnings).distinct(),
                parts.last().series());
    }

    /** Each round adds to a term, and rounds it anew. */
    private static Polynomial withRounding(Polynomial errors, Polynomial terms) {
        double[] sizes = errors.derivatives(0);
        double[] values = terms.derivatives(0);
        Arrays.setAll(sizes, rank -> StrictMath.hypot(sizes[rank], Math.ulp(values[rank])));
        return Polynomial.ofDerivatives(terms.center(), terms.order(), new double[][] {sizes});
    }

    private static Polynomial constant(Neighborhood where, double value) {
        return Polynomial.ofDerivatives(where.mirror.center(), 0, new double[][] {{value}})
                .withNames(where.box.inputNames(), Vector.of(where.box.targetName()));
    }

    private static Round onTopOf(Polynomial before, Round round) {
        return new Round(
                round.ensemble(),
                round.lowestOrder(),
                round.order(),
                round.estimates().map(before::plus),
                before.plus(round.proxy()),
                round.testResiduals());
    }

    /** A part that is lost in the rounding of the value leaves no residual. */
    private static double noise(MirroredPart part) {
        return Math.max(
                PartRounds.residual(part.series()),
                Math.max(Double.MIN_VALUE, Math.ulp(part.neighborhood().mirror.value()) / 4));
    }

    private static boolean stalled(MirroredPart part) {
        return PartRounds.residual(part.series())
                > ABOVE_NOISE * part.neighborhood().noise();
    }

    private static Polynomial errors(MirroredPart part) {
        Neighborhood where = part.neighborhood();
        return HermiteErrors.of(
                where.parity,
                where.mirror.center(),
                where.mirror.deviations(where.radius()),
                noise(part),
                where.noise(),
                stalled(part));
    }

    private static Seq<String> warnings(MirroredPart part) {
        Neighborhood where = part.neighborhood();
        String rough =
                "near the center the function does not settle on a polynomial as a smooth one would; at a kink or"
                        + " a jump the terms and their errors mean nothing";
        String stalled = String.format(
                Locale.ROOT,
                "the rounds on the %s part stopped paying at a residual of %.1e, far above the noise of %.1e, so the"
                        + " standard errors are rough; longer training may get further",
                where.parity,
                PartRounds.residual(part.series()),
                where.noise());
        String flat = "the function is constant near the center, so its derivatives are taken to be zero; if it is"
                + " only rounded, give a wider reach";
        return part.series()
                .warnings()
                .appendAll(
                        switch (where.choice.behavior()) {
                            case ROUGH -> Option.some(rough);
                            case FLAT -> Option.some(flat);
                            case SMOOTH -> Option.when(stalled(part), stalled);
                        });
    }
}
