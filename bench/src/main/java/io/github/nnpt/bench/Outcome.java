package io.github.nnpt.bench;

import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** The measurements of one work by contender, in the work's sequence. Those that were skipped are absent. */
record Outcome(Work work, Map<String, Measurement> measurements) {
    record Entry(String name, Measurement measurement) {}

    Option<Entry> fastestOf(Seq<String> names) {
        return names.flatMap(name -> measurements.get(name).map(measurement -> new Entry(name, measurement)))
                .minBy(entry -> entry.measurement().median());
    }

    /** How far the results are from the first. */
    double disagreement() {
        Seq<Measurement> all = measurements.values();
        return all.drop(1).map(other -> other.distanceFrom(all.head())).foldLeft(0.0, Math::max);
    }

    boolean isCompared() {
        return Double.isFinite(work.tolerance()) && measurements.size() > 1;
    }

    boolean agrees() {
        return !isCompared() || disagreement() <= work.tolerance();
    }
}
