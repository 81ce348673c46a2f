package io.github.nnpt.bench;

import static io.github.nnpt.bench.TestFunction.inBox;
import static io.github.nnpt.bench.TestFunction.normal;
import static io.github.nnpt.bench.TestFunction.onGrid;
import static io.github.nnpt.bench.TestFunction.ridge;

import io.github.nnpt.ad.Jet;
import io.vavr.collection.List;
import io.vavr.collection.Seq;

/** The functions on which the estimators' constants were chosen, and others on which they are judged. */
final class FitFunctions {
    private FitFunctions() {}

    static Seq<TestFunction> tuning() {
        return List.of(
                        onGrid(
                                "logarithm",
                                1,
                                8,
                                -0.6,
                                0.8,
                                x -> x.head().plus(2).log()),
                        inBox("arctangent", 1, 15, 1, x -> x.head().plus(0.3).atan()),
                        onGrid(
                                "Morse",
                                1,
                                80,
                                -0.9,
                                7,
                                x -> x.head().negate().exp().minus(1).pow(2)),
                        inBox(
                                "Fermi step",
                                1,
                                600,
                                8,
                                x -> x.head()
                                        .minus(0.5)
                                        .times(1.5)
                                        .exp()
                                        .plus(1)
                                        .pow(-1)),
                        inBox(
                                "chirp",
                                1,
                                1000,
                                6,
                                x -> x.head().plus(1).pow(2).times(0.3).sin()),
                        onGrid(
                                "saddle",
                                2,
                                6,
                                -1,
                                1.2,
                                x -> x.get(0)
                                        .times(0.8)
                                        .sin()
                                        .times(x.get(1).times(0.6).exp())),
                        inBox(
                                "far bump",
                                2,
                                1500,
                                4,
                                x -> x.get(0)
                                        .minus(0.4)
                                        .pow(2)
                                        .plus(x.get(1).plus(0.3).pow(2))
                                        .times(-0.5)
                                        .exp()))
                .appendAll(TestFunction.all());
    }

    static Seq<TestFunction> heldOut() {
        return List.of(
                onGrid("square root", 1, 8, -0.5, 0.9, x -> x.head().plus(1.5).sqrt()),
                inBox(
                        "damped cosine",
                        1,
                        25,
                        1.2,
                        x -> x.head()
                                .times(1.5)
                                .plus(0.2)
                                .cos()
                                .times(x.head().times(-0.4).exp())),
                onGrid(
                        "Lennard-Jones",
                        1,
                        120,
                        -0.2,
                        2.5,
                        x -> x.head()
                                .plus(1.15)
                                .pow(-12)
                                .minus(x.head().plus(1.15).pow(-6))),
                inBox(
                        "resonance",
                        1,
                        600,
                        8,
                        x -> x.head().minus(0.6).pow(2).plus(0.8).pow(-1)),
                onGrid(
                        "van der Waals",
                        2,
                        9,
                        -0.4,
                        0.6,
                        x -> x.get(0)
                                .plus(1.2)
                                .times(8)
                                .dividedBy(x.get(1).times(3).plus(3.5))
                                .minus(x.get(1).plus(1.5).pow(-2).times(3))),
                inBox(
                        "ripples",
                        2,
                        3000,
                        4,
                        x -> x.get(0)
                                .plus(0.7)
                                .sin()
                                .times(x.get(1).times(0.8).minus(0.4).cos())
                                .plus(x.get(0).times(0.1))),
                normal(
                        "Arrhenius",
                        3,
                        120,
                        0.2,
                        x -> x.get(0)
                                .plus(1)
                                .times(x.get(1)
                                        .plus(2)
                                        .dividedBy(x.get(2).plus(2))
                                        .negate()
                                        .exp())),
                inBox(
                        "Yukawa",
                        3,
                        1000,
                        0.6,
                        x -> yukawa(x.get(0)
                                .plus(1.3)
                                .hypot(x.get(1).minus(0.4))
                                .hypot(x.get(2).plus(0.2)))),
                inBox(
                        "Friedman",
                        5,
                        800,
                        0.5,
                        x -> x.get(0)
                                .plus(0.5)
                                .times(x.get(1).plus(0.5))
                                .times(Math.PI)
                                .sin()
                                .times(10)
                                .plus(x.get(2).pow(2).times(20))
                                .plus(x.get(3).times(10))
                                .plus(x.get(4).times(5))),
                inBox(
                        "robot arm",
                        6,
                        3000,
                        0.6,
                        x -> x.take(3)
                                .scanLeft(x.head().times(0).plus(0.4), Jet::plus)
                                .tail()
                                .zipWith(
                                        x.drop(3),
                                        (angle, length) -> angle.cos().times(length.plus(1)))
                                .reduce(Jet::plus)),
                inBox(
                        "Cobb-Douglas",
                        8,
                        300,
                        0.3,
                        x -> x.zipWithIndex((v, k) -> v.plus(1).pow(0.1 + 0.05 * k))
                                .reduce(Jet::times)),
                normal(
                        "soft norm",
                        12,
                        4000,
                        0.3,
                        x -> x.zipWithIndex((v, k) -> v.plus(0.1 * (k % 4)).pow(2))
                                .reduce(Jet::plus)
                                .plus(2)
                                .sqrt()),
                inBox(
                        "Toda chain",
                        16,
                        10_000,
                        0.4,
                        x -> x.zipWith(x.tail(), (a, b) -> a.minus(b).exp()).reduce(Jet::plus)),
                normal(
                        "gated ridge",
                        24,
                        20_000,
                        0.3,
                        x -> ridge(x, 0.4)
                                .plus(0.2)
                                .tanh()
                                .times(ridge(x.reverse(), 0.25).exp())));
    }

    private static Jet yukawa(Jet distance) {
        return distance.negate().exp().dividedBy(distance);
    }
}
