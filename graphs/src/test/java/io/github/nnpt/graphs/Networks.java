package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Random;

/** Seeded networks, and the comparison that the tests share. */
final class Networks {
    /** Of each order's largest term. Rounding leaves about 1e-15, and a wrong diagram about 1e-2. */
    static final double TOLERANCE = 1e-11;

    /** Every neuron of these adds to every order, so that no diagram vanishes by accident. */
    static final Seq<Activation> CURVED = Activation.builtIn()
            .reject(Activation::isPiecewiseLinear)
            .removeAll(Vector.of(Activation.ELU, Activation.EXP));

    /** All but exp, a tower of which overflows. */
    static final Seq<Activation> MIXED = Activation.builtIn().remove(Activation.EXP);

    private Networks() {}

    /** The first size counts the inputs. Each neuron draws its own activation, in the last layer too. */
    static Mlp random(Random random, Seq<Activation> activations, int... sizes) {
        return Mlp.of(Vector.tabulate(sizes.length - 1, l -> {
            double bound = 1.5 / Math.sqrt(sizes[l]);
            return Layer.of(
                    Vector.fill(
                                    sizes[l + 1],
                                    () -> random.doubles(sizes[l], -bound, bound)
                                            .toArray())
                            .toJavaArray(double[][]::new),
                    point(random, sizes[l + 1]),
                    Vector.fill(sizes[l + 1], () -> activations.get(random.nextInt(activations.size()))));
        }));
    }

    /** Every size, the inputs' too, is drawn from 1 to the widest. */
    static Mlp ofDepth(Random random, Seq<Activation> activations, int layers, int widest) {
        return random(
                random, activations, random.ints(layers + 1L, 1, widest + 1).toArray());
    }

    static Mlp withLinearEnd(Mlp network) {
        Layer last = network.layers().last();
        return Mlp.of(network.layers().init().append(Layer.of(last.weights(), last.bias(), Activation.IDENTITY)));
    }

    static double[] point(Random random, int inputs) {
        return random.doubles(inputs, -1, 1).toArray();
    }

    static Polynomial sumOfShares(Expansion expansion) {
        return expansion.shares().map(Share::polynomial).foldLeft(expansion.value(), Polynomial::plus);
    }

    static void assertAgree(Polynomial actual, Polynomial expected) {
        assertThat(actual.order()).isEqualTo(expected.order());
        Polynomial difference = actual.minus(expected);
        for (int order = 0; order <= expected.order(); order++) {
            assertThat(largest(difference, order))
                    .as("difference at order %d", order)
                    .isLessThanOrEqualTo(TOLERANCE * largest(expected, order));
        }
    }

    static double largest(Polynomial polynomial, int order) {
        Monomials monomials = Monomials.of(polynomial.inputs(), order);
        double largest = 0;
        for (int n = 0; n < polynomial.outputs(); n++) {
            double[] derivatives = polynomial.derivatives(n);
            for (int rank = monomials.start(order); rank < monomials.size(); rank++) {
                largest = Math.max(largest, Math.abs(derivatives[rank]));
            }
        }
        return largest;
    }
}
