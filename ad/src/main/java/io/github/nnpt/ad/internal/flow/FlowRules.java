package io.github.nnpt.ad.internal.flow;

import static io.github.nnpt.ad.internal.flow.Channels.VALUE;

import io.github.nnpt.ad.internal.block.Plane;
import io.github.nnpt.ad.internal.block.Products;
import io.github.nnpt.ad.internal.block.Weights;
import java.util.List;

/** The kinds of {@link Flow}, but for the {@link Mixture}. */
final class FlowRules {
    private FlowRules() {}

    static final class Input extends Flow {
        Input(int width) {
            super(width, List.of());
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            return sweep.ofInput(channel);
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {}
    }

    static final class Given extends Flow {
        private final Plane values;

        Given(int width, Plane values) {
            super(width, List.of());
            this.values = values;
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            return channel == VALUE ? values : Plane.ZERO;
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {}
    }

    static final class Dense extends Flow {
        private final Weights weights;
        private final Plane bias;

        Dense(Flow operand, Weights weights, Plane bias) {
            super(weights.rows(), List.of(operand));
            this.weights = weights;
            this.bias = bias;
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            return weights.times(sweep.of(operands.get(0), channel), channel == VALUE ? bias : Plane.ZERO);
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {
            adjoints.add(operands.get(0), adjoint.affine(weights.transposed(), 0));
        }
    }

    abstract static class OfTwo extends Flow {
        final Flow a;
        final Flow b;

        OfTwo(Flow a, Flow b) {
            super(Math.max(a.width(), b.width()), List.of(a, b));
            this.a = a;
            this.b = b;
        }
    }

    /** a + sign·b. */
    static final class Sum extends OfTwo {
        private final double sign;

        Sum(Flow a, double sign, Flow b) {
            super(a, b);
            this.sign = sign;
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            return new Products()
                    .add(1, sweep.of(a, channel), Plane.ONE)
                    .add(sign, sweep.of(b, channel), Plane.ONE)
                    .sum();
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {
            adjoints.add(a, 1, adjoint);
            adjoints.add(b, sign, adjoint);
        }
    }

    static final class Product extends OfTwo {
        Product(Flow a, Flow b) {
            super(a, b);
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            Products terms = new Products().add(1, sweep.of(a, channel), sweep.of(b, VALUE));
            if (channel != VALUE) {
                terms.add(1, sweep.of(a, VALUE), sweep.of(b, channel));
            }
            return sweep.addSplits(terms, 1, sweep.of(a), sweep.of(b), channel).sum();
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {
            adjoints.add(a, adjoint.times(b));
            adjoints.add(b, adjoint.times(a));
        }
    }

    /** Solves Leibniz's rule for a = this·b. */
    static final class Quotient extends OfTwo {
        Quotient(Flow a, Flow b) {
            super(a, b);
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            if (channel == VALUE) {
                return sweep.of(a, VALUE).dividedBy(sweep.of(b, VALUE));
            }
            Products rest = new Products()
                    .add(1, sweep.of(a, channel), Plane.ONE)
                    .add(-1, sweep.of(this, VALUE), sweep.of(b, channel));
            return sweep.addSplits(rest, -1, sweep.of(this), sweep.of(b), channel)
                    .sum()
                    .times(1, sweep.of(b, VALUE).reciprocal());
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {
            Flow scaled = adjoint.times(Flow.constant(1).dividedBy(b));
            adjoints.add(a, scaled);
            adjoints.add(b, -1, scaled.times(this));
        }
    }

    /** f(z) = Σₖ fₖ·(z − z₀)ᵏ, where fₖ are the Taylor coefficients of f at the value z₀. */
    static final class Applied extends Flow {
        final Profile function;

        Applied(Flow argument, Profile function) {
            super(argument.width(), List.of(argument));
            this.function = function;
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            return sweep.compose(this, 0, channel);
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {
            adjoints.add(operands.get(0), adjoint.times(new Slope(this)));
        }
    }

    /** f′(z), which shares the coefficients and the powers with f(z). It stands only in the graph of a gradient. */
    private static final class Slope extends Flow {
        private final Applied applied;

        Slope(Applied applied) {
            super(applied.width(), applied.operands);
            this.applied = applied;
        }

        @Override
        Plane channel(Sweep sweep, int channel) {
            return sweep.compose(applied, 1, channel);
        }

        @Override
        void pullBack(Flow adjoint, Adjoints adjoints) {
            throw new IllegalStateException("no gradient is taken of a gradient");
        }
    }
}
