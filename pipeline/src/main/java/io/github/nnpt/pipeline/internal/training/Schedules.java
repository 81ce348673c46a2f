package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.pipeline.Schedule;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** The built-in schedules. */
public final class Schedules {
    private Schedules() {}

    public record Cosine(double peak, int warmUpSteps) implements Schedule {
        @Override
        public LongToDoubleFunction rates(int epochs, int stepsPerEpoch, UniformRandomProvider random) {
            long steps = (long) epochs * stepsPerEpoch;
            long rise = Math.min(warmUpSteps, steps / 10);
            return step -> step < rise
                    ? peak * (double) (step + 1) / (double) rise
                    : peak * (1 + StrictMath.cos(Math.PI * (double) (step - rise) / (double) (steps - rise))) / 2;
        }

        @Override
        public String toString() {
            return warmUpSteps + " steps up to " + peak + ", then a cosine to 0";
        }
    }

    public record Exponential(double minExponent, double maxExponent) implements Schedule {
        @Override
        public LongToDoubleFunction rates(int epochs, int stepsPerEpoch, UniformRandomProvider random) {
            double exponent = minExponent + (maxExponent - minExponent) * random.nextDouble();
            double first = StrictMath.pow(10, -exponent);
            return step -> first * StrictMath.exp((double) -Math.floorDiv(step, stepsPerEpoch) / exponent);
        }

        @Override
        public String toString() {
            return "10^-e * exp(-epoch/e), e from " + minExponent + " to " + maxExponent;
        }
    }
}
