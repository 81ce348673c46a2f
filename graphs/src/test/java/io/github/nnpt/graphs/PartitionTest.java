package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import org.junit.jupiter.api.Test;

class PartitionTest {
    @Test
    void symmetryFactorsAreThoseOfThePapersTable() {
        assertThat(List.rangeClosed(1, 4).flatMap(Partition::all).map(pi -> pi + "=" + pi.symmetryFactor()))
                .containsExactly(
                        "(1)=1",
                        "(1,1)=2",
                        "(2)=2",
                        "(1,1,1)=6",
                        "(2,1)=2",
                        "(3)=6",
                        "(1,1,1,1)=24",
                        "(2,1,1)=4",
                        "(2,2)=8",
                        "(3,1)=6",
                        "(4)=24");
    }

    @Test
    void countsAreThePartitionStirlingAndBellNumbers() {
        assertThat(List.of(1, 5, 10, 20).map(n -> Partition.all(n).size())).containsExactly(1, 7, 42, 627);
        assertThat(summands(Partition.all(10, 4))).isEqualTo(34_105);
        assertThat(summands(Partition.all(20))).isEqualTo(51_724_158_235_372L);
    }

    @Test
    void groupingsAreDistinctAndHaveTheRightSizes() {
        for (Partition partition : Partition.all(6)) {
            List<Seq<Seq<Integer>>> groupings = partition.groupings().toList();
            assertThat(groupings.map(Seq::toSet).toSet())
                    .hasSameSizeAs(groupings)
                    .hasSize((int) partition.summands());
            for (Seq<Seq<Integer>> groups : groupings) {
                assertThat(groups.map(Seq::size)).containsExactlyElementsOf(partition.parts());
                assertThat(groups.flatMap(group -> group)).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
            }
        }
    }

    @Test
    void thirdDerivativeOfAPropagatorIsThatOfThePapersTable() {
        assertThat(new Propagator(4, 1).derivative(3).toString().split(" \\+ ", -1))
                .containsExactlyInAnyOrder(
                        "D(4,4) Delta(k0) Delta(k1) Delta(k2)",
                        "D(4,3) Delta(k0,k1) Delta(k2)",
                        "D(4,3) Delta(k0,k2) Delta(k1)",
                        "D(4,3) Delta(k1,k2) Delta(k0)",
                        "D(4,2) Delta(k0,k1,k2)");
    }

    @Test
    void partsAreSortedAndChecked() {
        assertThat(Partition.of(1, 3, 2)).isEqualTo(Partition.of(3, 2, 1));
        assertThatThrownBy(() -> Partition.of(2, 0)).hasMessageContaining("positive parts");
        assertThatThrownBy(() -> Partition.of(Integer.MAX_VALUE, 5)).hasMessageContaining("at most 20");
        assertThatThrownBy(() -> Partition.all(21)).hasMessage("order 21 has 792 partitions, and the limit is 627");
    }

    private static long summands(Seq<Partition> partitions) {
        return partitions.foldLeft(0L, (sum, partition) -> sum + partition.summands());
    }
}
