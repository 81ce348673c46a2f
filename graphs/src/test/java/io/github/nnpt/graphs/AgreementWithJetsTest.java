package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.List;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AgreementWithJetsTest {
    /** Random widths from 1, several outputs, mixed activations within a layer, and points off the origin. */
    @Property(seed = "1", tries = 150, edgeCases = EdgeCasesMode.NONE)
    void toOrderSixOnOneToTenLayers(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 10) int layers,
            @ForAll @IntRange(min = 1, max = 5) int widest,
            @ForAll boolean linearEnd) {
        Random random = new Random(seed);
        Mlp drawn = Networks.ofDepth(random, Networks.MIXED, layers, widest);
        assertAgreement(linearEnd ? Networks.withLinearEnd(drawn) : drawn, Networks.point(random, drawn.inputs()), 6);
    }

    /** Each order is the top one once, and the top order takes a path of its own. */
    @Test
    void forEachActivationAtEachOrder() {
        Random random = new Random(5);
        for (Activation activation : Activation.builtIn().append(Activation.of("arctangent", x -> x.atan()))) {
            for (int order = 0; order <= 5; order++) {
                Mlp network = Networks.random(random, List.of(activation), 2, 3, 3, 2);
                assertAgreement(network, Networks.point(random, 2), order);
            }
        }
    }

    @Test
    void onManyInputsAndAtHighOrders() {
        Random random = new Random(6);
        assertAgreement(Networks.random(random, Networks.CURVED, 66, 9, 7, 2), Networks.point(random, 66), 3);
        assertAgreement(Networks.random(random, Networks.CURVED, 1000, 3, 2, 1), Networks.point(random, 1000), 2);
        assertAgreement(Networks.random(random, Networks.CURVED, 2, 4, 4, 4, 1), Networks.point(random, 2), 25);
    }

    @Test
    void onWhatIsRefused() {
        for (Activation activation : List.of(Activation.RELU, Activation.ELU, Activation.EXP)) {
            Mlp network = Mlp.of(Layer.of(new double[][] {{1}, {0}}, activation));
            double[] point = {800};
            assertThat(Failure.catching(() -> Diagrams.expand(network, point, 3))
                            .getLeft())
                    .isEqualTo(Failure.catching(() -> Jets.expand(network, point, 3))
                            .getLeft());
        }
    }

    private static void assertAgreement(Mlp network, double[] point, int order) {
        Polynomial jets = Jets.expand(network, point, order);
        Networks.assertAgree(Diagrams.expand(network, point, order).total(), jets);
    }
}
