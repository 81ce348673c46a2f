package io.github.nnpt.bench;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A line of the table: the time of the fastest of some peers over that of the fastest of ours, all given by name. */
record Ratio(Seq<String> ours, Seq<String> peers, Option<Double> target) {
    static Ratio of(String ours, String... peers) {
        return of(List.of(ours), List.of(peers));
    }

    static Ratio of(Seq<String> ours, Seq<String> peers) {
        return new Ratio(ours, peers, Option.none());
    }

    Ratio atLeast(double target) {
        return new Ratio(ours, peers, Option.some(target));
    }
}
