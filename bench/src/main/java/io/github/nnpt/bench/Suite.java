package io.github.nnpt.bench;

import io.vavr.collection.List;
import io.vavr.collection.Seq;

/** Comparisons that are run and printed together. To add a suite, implement this and list it in {@link #all}. */
interface Suite {
    String name();

    /** Called again in every forked JVM, so it must be cheap: costly preparation belongs in a contender's supplier. */
    Seq<Work> works();

    static Seq<Suite> all() {
        return List.of(
                new PartialsSuite(),
                new PointsSuite(),
                new JetsSuite(),
                new MapsSuite(),
                new TrainingSuite(),
                new ActivationsSuite(),
                new ProductsSuite());
    }
}
