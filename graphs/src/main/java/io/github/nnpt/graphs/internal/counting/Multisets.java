package io.github.nnpt.graphs.internal.counting;

import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.ToIntFunction;

/** Partitions, forests and the propagators of a vertex are all multisets of things that have a size. */
public final class Multisets {
    private Multisets() {}

    /** The permutations that leave a multiset as it is: the product of the factorials of its repetitions. */
    public static <T> long symmetries(Seq<T> members) {
        return members.distinct()
                .foldLeft(1L, (product, member) -> product * Census.factorial(members.count(member::equals)));
    }

    /** Every multiset of the candidates, which are sorted by size, whose sizes add up to the total. */
    public static <T> Iterator<List<T>> withTotal(int total, Vector<T> candidates, ToIntFunction<T> size) {
        if (total == 0) {
            return Iterator.of(List.<T>empty());
        }
        return Iterator.range(0, candidates.size())
                .takeWhile(largest -> size.applyAsInt(candidates.get(largest)) <= total)
                .flatMap(largest -> {
                    T member = candidates.get(largest);
                    return withTotal(total - size.applyAsInt(member), candidates.take(largest + 1), size)
                            .map(rest -> rest.prepend(member));
                });
    }
}
