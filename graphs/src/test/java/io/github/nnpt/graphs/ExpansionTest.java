package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ExpansionTest {
    @Property(seed = "2", tries = 25)
    void sharesAddUpToTheTotal(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int layers, @ForAll boolean linearEnd) {
        Random random = new Random(seed);
        Mlp drawn = Networks.ofDepth(random, Networks.MIXED, layers, 4);
        Mlp network = linearEnd ? Networks.withLinearEnd(drawn) : drawn;
        Expansion expansion = Diagrams.expand(network, Networks.point(random, network.inputs()), 6);
        Networks.assertAgree(Networks.sumOfShares(expansion), expansion.total());
    }

    @Test
    void forestHasAValueExactlyFromItsDepthOn() {
        for (int layers = 1; layers <= 5; layers++) {
            Mlp network = Networks.ofDepth(new Random(layers), Networks.CURVED, layers, 2);
            for (Share share :
                    Diagrams.expand(network, new double[network.inputs()], 5).shares()) {
                Forest forest = share.forest();
                assertThat(share.polynomial().norm(forest.order()) > 0)
                        .as("%s on %d layers", forest, layers)
                        .isEqualTo(layers >= forest.depth());
                assertThat(forest.depth()).isGreaterThan(forest.threshold());
            }
        }
    }

    @Test
    void seriesIsGroupedByComponents() {
        Expansion expansion = expand(3, 2, 3, 3, 2);
        assertThat(expansion.shares().map(share -> share.forest().toString()))
                .containsExactly("o", "o(o)", "o o", "o(o o)", "o(o(o))", "o(o)(o)", "o(o) o", "o o o");
        assertThat(expansion.byComponents().keySet()).containsExactly(1, 2, 3);
        assertThat(expansion.byComponents().get(3).get())
                .isEqualTo(expansion.shares().last().polynomial());
        Networks.assertAgree(
                expansion.byComponents().values().foldLeft(expansion.value(), Polynomial::plus), expansion.total());
    }

    @Test
    void orderZeroIsTheValueAlone() {
        Expansion expansion = expand(0, 2, 3, 2);
        assertThat(expansion.shares()).isEmpty();
        assertThat(expansion.total()).isEqualTo(expansion.value());
    }

    @Test
    void equalRequestsGiveEqualExpansions() {
        assertThat(expand(2, 2, 3, 1))
                .isEqualTo(expand(2, 2, 3, 1))
                .hasSameHashCodeAs(expand(2, 2, 3, 1))
                .isNotEqualTo(expand(3, 2, 3, 1));
    }

    @Test
    void whatCannotBeDoneIsRefusedWithTheCountAndTheLimit() {
        assertThatThrownBy(() -> expand(12, 100, 2, 1))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("4,416,904,685,676,756", "16,777,216");
        assertThatThrownBy(() -> expand(6, 32, 16384, 1)).hasMessageContainingAll("MiB", "80% of the Java heap");
        assertThatThrownBy(() -> expand(1000, 2, 500, 500, 500, 1))
                .hasMessageContainingAll("operations", "the limit is 2e+13");
        assertThatThrownBy(expand(30, 1, 2, 1)::shares).hasMessageContainingAll("order 30 has", "forests", "100,000");
        assertThatThrownBy(expand(11, 8, 2, 1)::shares).hasMessageContainingAll("the shares of", "MiB");
        assertThatThrownBy(() -> expand(-1, 1, 1)).hasMessageContaining("negative");
    }

    private static Expansion expand(int order, int... sizes) {
        Random random = new Random(1);
        return Diagrams.expand(
                Networks.random(random, Networks.CURVED, sizes), Networks.point(random, sizes[0]), order);
    }
}
