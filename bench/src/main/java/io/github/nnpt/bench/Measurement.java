package io.github.nnpt.bench;

import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** What one contender did: the seconds per run in each round, the numbers that it computed, and what it ran on. */
final class Measurement {
    private final double[] seconds;
    private final double[] result;
    private final Seq<String> notes;

    Measurement(double[] seconds, double[] result, Seq<String> notes) {
        this.seconds = seconds.clone();
        this.result = result.clone();
        this.notes = notes;
    }

    /** With the rounds of a later turn. */
    Measurement and(Measurement later) {
        double[] all = DoubleStream.concat(Arrays.stream(seconds), Arrays.stream(later.seconds))
                .toArray();
        return new Measurement(all, later.result, notes.appendAll(later.notes));
    }

    double median() {
        return StatUtils.percentile(seconds, 50);
    }

    double fastest() {
        return StatUtils.min(seconds);
    }

    double slowest() {
        return StatUtils.max(seconds);
    }

    Seq<String> notes() {
        return notes;
    }

    /** The largest difference, relative to the reference's largest number. NaN if they cannot be compared. */
    double distanceFrom(Measurement reference) {
        if (result.length != reference.result.length) {
            return Double.NaN;
        }
        double largest = 0;
        for (int i = 0; i < result.length; i++) {
            largest = Math.max(largest, Math.abs(result[i] - reference.result[i]));
        }
        return largest / Arrays.stream(reference.result).map(Math::abs).max().orElse(0);
    }
}
