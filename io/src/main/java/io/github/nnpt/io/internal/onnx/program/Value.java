package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Jet;

/** How a step behaves around the point. A fault is a value too, so it does harm only if an output feels it. */
sealed interface Value {
    double value();

    /** Constant in a whole neighbourhood, as a ReLU that is off. */
    record Fixed(double value) implements Value {}

    /** With finite derivatives up to the order. */
    record Smooth(Jet jet) implements Value {
        @Override
        public double value() {
            return jet.value();
        }
    }

    /**
     * Without derivatives.
     *
     * @param value the value if the step is continuous here, and otherwise NaN
     */
    record Fault(double value, String place, Cause cause) implements Value {
        Fault withValue(double other) {
            return new Fault(other, place, cause);
        }

        String message() {
            return place + " " + cause.words;
        }
    }

    enum Cause {
        KINK("is on a kink at this point, where the derivatives do not exist; move the point a little"),
        SINGULAR("has no finite derivatives at this point"),
        UNDEFINED("has no finite value at this point");

        private final String words;

        Cause(String words) {
            this.words = words;
        }
    }

    /** A smooth value, or a fault of the step if a coefficient is not finite. */
    static Value of(Jet jet, Step step) {
        if (!Double.isFinite(jet.value())) {
            return undefined(step);
        }
        for (double coefficient : jet.coefficients()) {
            if (!Double.isFinite(coefficient)) {
                return new Fault(jet.value(), step.place, Cause.SINGULAR);
            }
        }
        return new Smooth(jet);
    }

    static Fault undefined(Step step) {
        return new Fault(Double.NaN, step.place, Cause.UNDEFINED);
    }

    /** Whether not even the value can be used. */
    default boolean isBroken() {
        return this instanceof Fault && Double.isNaN(value());
    }

    /** The Taylor coefficients by rank, which for all but a smooth value are the value and then zeros. */
    default double[] coefficients(int count) {
        if (this instanceof Smooth smooth) {
            return smooth.jet().coefficients();
        }
        double[] coefficients = new double[count];
        coefficients[0] = value();
        return coefficients;
    }
}
