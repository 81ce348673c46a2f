package io.github.nnpt.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CombinatorsTest {

    /** Adds a number, and refuses a sum that is a multiple of five. */
    private static Stage<Integer, Integer> plus(int step) {
        return Stage.of(n -> {
            Require.that((n + step) % 5 != 0, "%d is refused", n + step);
            return n + step;
        });
    }

    @Property(seed = "1", tries = 200)
    void thenIsAssociativeAndHasAUnit(@ForAll byte start, @ForAll byte a, @ForAll byte b, @ForAll byte c) {
        Stage<Integer, Integer> unit = Stage.of(n -> n);

        assertThat(plus(a).then(plus(b)).then(plus(c)).then(unit).apply((int) start))
                .isEqualTo(unit.then(plus(a).then(plus(b).then(plus(c)))).apply((int) start));
    }

    @Property(seed = "2", tries = 200)
    void severalStagesGiveWhatEachGivesAlone(@ForAll byte start, @ForAll byte a, @ForAll byte b, @ForAll byte c) {
        Seq<Stage<Integer, Integer>> stages = Vector.of(plus(a), plus(b), plus(c));
        Seq<Integer> accepted = Vector.of(start + a, start + b, start + c).filter(sum -> sum % 5 != 0);

        assertThat(Stage.all(stages).apply((int) start).toOption())
                .isEqualTo(Option.when(accepted.size() == 3, accepted));
        assertThat(Stage.applicable(stages).apply((int) start).toOption())
                .isEqualTo(Option.when(!accepted.isEmpty(), accepted));
        assertThat(Stage.best(stages, sum -> -sum).apply((int) start).toOption())
                .isEqualTo(accepted.max());
    }

    @Property(seed = "3")
    void repeatEndsWithTheLastResultThatPaid(
            @ForAll @IntRange(max = 9) int limit, @ForAll @IntRange(max = 9) int most) {
        assertThat(Stage.<Integer>repeat(
                                Stage.of(n -> n + 1), (next, before) -> next <= limit && next == before + 1, most)
                        .apply(0)
                        .get())
                .isEqualTo(Math.min(limit, most));
    }

    @Test
    void aFailedRunIsNeverHidden() {
        Stage<Integer, Integer> broken = (n, context) -> Either.left(Failure.runFailed("no memory"));

        assertThat(Stage.best(Vector.of(plus(1), broken), n -> n).apply(0).getLeft())
                .isEqualTo(Failure.runFailed("no memory"));
        assertThat(Stage.repeat(plus(1), (next, before) -> true, 9).apply(0).getLeft())
                .hasToString("5 is refused");
        assertThat(Stage.applicable(Vector.of(plus(5), plus(10))).apply(0).getLeft())
                .hasToString("5 is refused; 10 is refused");
    }

    @Test
    void aCostThatIsNoNumberNeverWins() {
        assertThat(Stage.best(Vector.of(plus(1), plus(2)), n -> n == 1 ? Double.NaN : 9)
                        .apply(0)
                        .get())
                .isEqualTo(2);
    }
}
