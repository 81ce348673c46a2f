package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.LinkedHashSet;
import java.util.Set;

/** One distinct name for each number that goes into a model, or for each that comes out. */
final class PortNames {
    private static final int MAX_NAMED = 1 << 20;
    private static final int BYTES_PER_NAME = 160;

    private final Set<String> names = new LinkedHashSet<>();
    private final Cost.Meter budget;

    PortNames(Cost.Meter budget) {
        this.budget = budget;
    }

    /** Names the elements of a tensor. A name that is taken gets its position as a suffix. */
    void add(String tensor, int size) {
        Require.that(
                names.size() + size <= MAX_NAMED,
                "%s brings the numbers that go in or out to %,d, and the limit is %,d",
                Words.quote(tensor),
                names.size() + size,
                MAX_NAMED);
        budget.spend(size * (BYTES_PER_NAME + 2.0 * tensor.length()));
        for (int k = 0; k < size; k++) {
            String name = size == 1 && !tensor.isBlank() ? tensor : tensor + "[" + k + "]";
            while (!names.add(name)) {
                name = name + "#" + names.size();
            }
        }
    }

    Seq<String> all() {
        return Vector.ofAll(names);
    }
}
