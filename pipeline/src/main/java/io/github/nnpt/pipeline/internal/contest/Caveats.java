package io.github.nnpt.pipeline.internal.contest;

import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.internal.estimation.Blend;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Chance;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** What a reader has to know before trusting the answer for one target. */
public final class Caveats {
    /** χ² that noise would reach less often than this draws a warning. */
    private static final double IMPLAUSIBLE = 0.01;

    /** A stray row outweighs all others together, by a miss of so many times their scatter and this share of the spread. */
    private static final double STRAY = 6, VISIBLE = 0.01;

    /** Fewer degrees of freedom cannot show that. */
    private static final double STRAY_FREEDOM = 10;

    private final Evidence target;
    private final Blend blend;
    private final String name;

    private Caveats(Evidence target, Blend blend) {
        this.target = target;
        this.blend = blend;
        this.name = Words.quote(target.given().targetNames().head());
    }

    public static Seq<String> of(Evidence target, Blend blend) {
        return new Caveats(target, blend).all();
    }

    private Seq<String> all() {
        int terms = target.terms().size();
        return Vector.of(
                        when(
                                target.copies() > 0,
                                "exact copies of a row count once, which leaves %,d of the %,d rows",
                                target.rows(),
                                target.given().rows()),
                        when(
                                target.equations() < terms,
                                "too few rows: %,d for %,d coefficients, so some terms rest on the function being smooth",
                                target.rows(),
                                terms),
                        when(
                                !Translation.knowsErrors(target, blend),
                                "there are as many rows as coefficients, so the polynomial interpolates them and its errors are unknown"),
                        untestedDegree(),
                        blend.leader()
                                .origin
                                .rival()
                                .map(degree -> String.format(
                                        Locale.ROOT,
                                        "the rows hint at degree %d in %s, too weakly to keep it; if it is real, the errors are several times too small",
                                        degree,
                                        name)),
                        Verdicts.chiSquared(target, blend)
                                .flatMap(chi -> when(
                                        Chance.ofChiSquared(chi.sum(), chi.degreesOfFreedom()) < IMPLAUSIBLE,
                                        "%s scatters %,.1f times as much as its uncertainties allow, so the errors follow the scatter instead",
                                        name,
                                        Math.sqrt(chi.reduced()))),
                        target.discord(),
                        strayRow())
                .flatMap(warning -> warning);
    }

    /** A polynomial that passes through the mean at each level of an input has nothing left to show its bias by. */
    private Option<String> untestedDegree() {
        Origin origin = blend.leader().origin;
        boolean assumed = origin.claim() == Origin.Claim.WHOLE_TRUTH || origin.claim() == Origin.Claim.INTERPOLATES;
        return origin.degree()
                .filter(degree -> assumed
                        && degree >= Math.max(1, target.order())
                        && target.slopes() == 0
                        && Translation.knowsErrors(target, blend))
                .flatMap(degree -> Vector.range(0, target.inputs())
                        .find(k -> Arrays.stream(Columns.input(target.given(), k))
                                        .distinct()
                                        .limit(degree + 2L)
                                        .count()
                                == degree + 1)
                        .map(k -> String.format(
                                Locale.ROOT,
                                "the %d values of %s cannot show a degree above %d, so the errors assume that there is none",
                                degree + 1,
                                Words.quote(target.given().inputNames().get(k)),
                                degree)));
    }

    private Option<String> strayRow() {
        Candidate leader = blend.leader();
        if (leader.freedom() < STRAY_FREEDOM) {
            return Option.none();
        }
        int worst = IntStream.range(0, leader.rows())
                .boxed()
                .max(Comparator.comparingDouble(row -> Math.abs(leader.residual(row))))
                .orElseThrow();
        double own = Vectors.square(leader.residual(worst));
        double others = leader.sumOfSquares() - own;
        return when(
                own > Math.max(others, STRAY * STRAY * others / (leader.freedom() - 1))
                        && Math.abs(leader.residual(worst)) / target.weight(worst) > VISIBLE,
                "row %,d of the data misses the fit of %s by more than all others together; if it is a mistake, the errors shrink without it",
                target.place(worst) + 1,
                name);
    }

    private static Option<String> when(boolean holds, String format, Object... arguments) {
        return Option.when(holds, () -> String.format(Locale.ROOT, format, arguments));
    }
}
