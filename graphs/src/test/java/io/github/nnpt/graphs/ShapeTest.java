package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.graphs.internal.counting.Census;
import io.vavr.collection.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
    private static final Shape PAIR = Shape.of(List.of(Forest.of(Shape.LEAF)));

    @ParameterizedTest
    @CsvSource({"1,1,1", "2,1,1", "3,3,3", "4,8,14", "5,25,89", "6,77,716", "7,258,6967", "8,871,79524"})
    void shapesAndTheirMultiplicitiesHaveTheKnownCounts(int order, int shapes, long matrices) {
        assertThat(Shape.all(order).toSet().size()).isEqualTo(shapes);
        assertThat(Shape.all(order).map(Shape::multiplicity).sum()).isEqualTo(matrices);
        assertThat(Census.shapes(order)).isEqualTo(shapes);
        assertThat(Census.forests(order)).isEqualTo(Forest.all(order).size());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6})
    void multiplicityCountsTheMatricesOfAShape(int order) {
        Map<Shape, Long> counted = Arborescence.all(order)
                .toJavaStream()
                .collect(Collectors.groupingBy(Arborescence::shape, Collectors.counting()));
        assertThat(Shape.all(order).toMap(shape -> shape, Shape::multiplicity).toJavaMap())
                .isEqualTo(counted);
        assertThat(Arborescence.all(order).toList())
                .allMatch(a -> a.threshold() == a.shape().threshold());
    }

    @Test
    void forestMultiplicityCountsTheSummandsOfThePropagatorsDerivative() {
        for (Partition partition : Partition.all(6)) {
            long matrices = partition
                    .parts()
                    .foldLeft(1L, (product, n) -> product * Arborescence.all(n).size());
            assertThat(Forest.all(6)
                            .filter(forest -> new Partition(forest.components().map(Shape::order)).equals(partition))
                            .map(Forest::multiplicity)
                            .sum())
                    .isEqualTo(partition.summands() * matrices);
        }
    }

    @Test
    void seriesIsThePapersWithItsMisprintMended() {
        assertThat(new TaylorSeries(3)).hasToString("""
                Theta(L-1) [o] + Theta(L-2)/2 [o(o)] + Theta(L-2)/6 [o(o o)] + Theta(L-2)/6 [o(o(o))] \
                + Theta(L-3)/6 [o(o)(o)]
                + Theta(L-1)/2 [o o] + Theta(L-2)/2 [o(o) o]
                + Theta(L-1)/6 [o o o]""");
        assertThat(Forest.of(PAIR, PAIR).coefficient()).isEqualTo(new BigFraction(1, 8));
    }

    @Test
    void thresholdIsNotSharp() {
        Shape chain = Shape.of(List.of(Forest.of(PAIR)));
        assertThat(chain.threshold()).isEqualTo(1);
        assertThat(chain.depth()).isEqualTo(3);
    }

    @Test
    void equalShapesAreEqualValues() {
        Forest one = Forest.of(Shape.LEAF, PAIR);
        Forest other = Forest.of(Shape.LEAF);
        assertThat((Diagram) other).isNotEqualTo(Shape.LEAF);
        assertThat(one).isEqualTo(Forest.of(PAIR, Shape.LEAF)).hasToString("o(o) o");
        assertThat(Shape.of(List.of(one, other)))
                .isEqualTo(Shape.of(List.of(other, one)))
                .hasSameHashCodeAs(Shape.of(List.of(other, one)));
    }

    @Test
    void limitsAreStated() {
        assertThatThrownBy(() -> Shape.all(12)).hasMessageContainingAll("order 12 has", "limit is 100,000");
        assertThatThrownBy(() -> Forest.all(12)).hasMessageContainingAll("order 12 has", "limit is 100,000");
        assertThatThrownBy(() -> Forest.of(List.fill(21, Shape.LEAF))).hasMessageContaining("1 to 20 vertices");
        assertThatThrownBy(Forest::of).hasMessageContaining("1 to 20 vertices");
    }
}
