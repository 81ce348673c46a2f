package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArborescenceTest {
    /** Propagator 1 of the root leads to vertices 1 and 3, propagator 2 to vertex 2, which leads on to vertex 4. */
    private static final int[][] EXAMPLE = {
        {0, 1, 2, 1, 0}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 1}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 0}
    };

    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "3,3", "4,14", "5,89", "6,716", "7,6967", "8,79524"})
    void definitionAndExtensionGiveTheSameKnownSets(int order, int count) {
        var extended = Arborescence.all(order).toJavaSet();
        assertThat(extended.size()).isEqualTo(count);
        assertThat(Arborescence.all(order).size()).isEqualTo(count);
        assertThat(Arborescence.allByDefinition(order).toJavaSet().equals(extended))
                .isTrue();
        assertThat(Arborescence.count(order)).isEqualTo(count);
    }

    @Test
    void exactlyTheMembersAreAcceptedAmongAllSmallTriangularMatrices() {
        List<Arborescence> accepted = List.range(0, 4)
                .crossProduct(6)
                .map(e -> new int[][] {
                    {0, e.get(0), e.get(1), e.get(2)}, {0, 0, e.get(3), e.get(4)}, {0, 0, 0, e.get(5)}, {0, 0, 0, 0}
                })
                .flatMap(matrix ->
                        Failure.catching(() -> Arborescence.of(matrix)).toOption())
                .toList();
        assertThat(accepted)
                .hasSize(14)
                .containsExactlyInAnyOrderElementsOf(Arborescence.all(4).toList());
    }

    @Test
    void readsThePapersFunctionsOffTheMatrix() {
        Arborescence example = Arborescence.of(EXAMPLE);
        assertThat(example.matrix()).isDeepEqualTo(EXAMPLE);
        assertThat(example.threshold()).isEqualTo(2);
        assertThat(List.range(0, 5).map(c -> example.parent(c).getOrElse(-1))).containsExactly(-1, 0, 0, 0, 2);
        assertThat(List.of(example.fanOut(1, 0), example.fanOut(2, 0), example.fanOut(1, 2), example.fanOut(1, 4)))
                .containsExactly(2, 1, 1, 0);
        assertThat(example.vertex(0)).hasToString("k0(k1 k3)(k2)");
        assertThat(example.vertex(0).isSaturatedAt(2)).isTrue();
        assertThat(example.vertex(0).isSaturatedAt(3)).isFalse();
        assertThat(example.shape().toString()).isEqualTo("o(o o)(o(o))");
        assertThat(example.extensions(0)).hasSize(3);
        assertThat(example.extensions()).hasSize(3 + 1 + 2 + 1 + 1);
        assertThat(Arborescence.all(2).head()).hasToString("[[0, 1], [0, 0]]");
    }

    @Test
    void thresholdIsNotOneLessForEachInternalVertex() {
        // The paper's rule in words would give 4 − 1.
        int[][] matrix = {{0, 1, 2, 0, 0}, {0, 0, 0, 1, 2}, new int[5], new int[5], new int[5]};
        assertThat(Arborescence.of(matrix).threshold()).isEqualTo(2);
    }

    @Test
    void matrixOutsideIsRefusedWithTheConditionThatItBreaks() {
        assertRefused("1 to 20 rows");
        assertRefused("square, but row 1", new int[] {0, 1}, new int[] {0});
        assertRefused("negative, but A[0][1]", new int[] {0, -1}, new int[2]);
        assertRefused("upper triangular, but A[1][1]", new int[] {0, 1}, new int[] {0, 1});
        assertRefused("column 1 has 0 entries", new int[2], new int[2]);
        assertRefused("column 2 has 2 entries", new int[] {0, 1, 1}, new int[] {0, 0, 1}, new int[3]);
        assertRefused("A[0][1] is 2 with no 1 to its left", new int[] {0, 2, 1}, new int[3], new int[3]);
    }

    @Test
    void listingIsLazyAndLimited() {
        assertThat(Arborescence.all(10).head().order()).isEqualTo(10);
        assertThatThrownBy(() -> Arborescence.all(11)).hasMessageContainingAll("order 11 has", "limit is 20,000,000");
        assertThatThrownBy(() -> Arborescence.all(Integer.MAX_VALUE)).hasMessageContaining("more than");
        assertThatThrownBy(() -> Arborescence.all(0)).hasMessageContaining("at least 1");
    }

    private static void assertRefused(String reason, int[]... matrix) {
        assertThatThrownBy(() -> Arborescence.of(matrix))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(reason);
    }
}
