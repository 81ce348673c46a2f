package io.github.nnpt.physics;

import io.vavr.collection.Seq;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The mean of a quantity over the members of an ensemble, and its standard deviation among them, as in the paper. */
public record Spread(double mean, double deviation) {

    static Spread of(Seq<Double> values) {
        SummaryStatistics statistics = new SummaryStatistics();
        values.forEach(statistics::addValue);
        return new Spread(statistics.getMean(), statistics.getStandardDeviation());
    }

    @Override
    public String toString() {
        return mean + " ± " + deviation;
    }
}
