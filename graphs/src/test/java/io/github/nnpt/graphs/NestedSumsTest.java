package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Mlp;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds each single diagram, and not only their sum, to the paper's definition. */
class NestedSumsTest {
    /** Rounding in sums of some hundred terms below 1. */
    private static final double ROUNDING = 1e-14;

    @Property(seed = "3", tries = 2)
    void eachArborescenceIsItsNestedSum(@ForAll long seed) {
        Random random = new Random(seed);
        Mlp network = Networks.random(random, Networks.CURVED, 3, 2, 1, 2, 2, 2);
        double[] point = Networks.point(random, 3);
        NestedSums twin = new NestedSums(network, point);
        FeynmanRules rules = FeynmanRules.at(network, point);
        for (Arborescence a : List.rangeClosed(1, 4).flatMap(Arborescence::all)) {
            int[] k = random.ints(a.order(), 0, 3).toArray();
            for (int l = 1; l <= 5; l++) {
                assertThat(rules.arborescence(a, l - 1, k)[0])
                        .as("%s in layer %d", a, l)
                        .isCloseTo(twin.arborescence(a.matrix(), l, 0, k), within(ROUNDING));
            }
        }
    }

    @Property(seed = "4", tries = 2)
    void eachShareIsItsContractedNestedSum(@ForAll long seed) {
        Random random = new Random(seed);
        Mlp network = Networks.withLinearEnd(Networks.random(random, Networks.CURVED, 2, 2, 1, 1, 2, 1));
        double[] point = Networks.point(random, 2);
        double[] step = Networks.point(random, 2);
        NestedSums twin = new NestedSums(network, point);
        for (Share share : Diagrams.expand(network, point, 4).shares()) {
            Seq<Shape> components = share.forest().components();
            double sum = 0;
            for (int m = 0; m < 2; m++) {
                double product = twin.propagator(4, components.size(), 0, m);
                for (Shape shape : components) {
                    product *= contracted(twin, shape, m, step);
                }
                sum += product;
            }
            assertThat(share.polynomial().evaluate(point[0] + step[0], point[1] + step[1])[0])
                    .as("%s", share.forest())
                    .isCloseTo(share.forest().coefficient().doubleValue() * sum, within(ROUNDING));
        }
    }

    /** One factor of Eq. 27: a matrix of this shape, with the step on every leg. */
    private static double contracted(NestedSums twin, Shape shape, int m, double[] step) {
        int[][] a = Arborescence.all(shape.order())
                .filter(candidate -> candidate.shape().equals(shape))
                .last()
                .matrix();
        double sum = 0;
        for (List<Integer> k : NestedSums.tuples(List.fill(shape.order(), step.length))) {
            sum += twin.arborescence(a, 4, m, k.toJavaStream().mapToInt(i -> i).toArray())
                    * k.foldLeft(1.0, (product, i) -> product * step[i]);
        }
        return sum;
    }
}
