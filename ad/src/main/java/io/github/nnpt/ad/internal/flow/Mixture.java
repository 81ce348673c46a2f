package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.internal.block.Plane;
import io.github.nnpt.ad.internal.block.RowSums;
import java.util.List;

/** A flow whose entries are weighted sums of a few entries of others: a gather, a concatenation or a reduction. */
public final class Mixture extends Flow {
    /** weight × one entry of a flow. */
    public record Ingredient(Flow source, int entry, double weight) {}

    private final List<List<Ingredient>> rows;

    /** Keeps the lists, which must not change. */
    public Mixture(List<List<Ingredient>> rows) {
        super(
                rows.size(),
                rows.stream()
                        .flatMap(List::stream)
                        .map(Ingredient::source)
                        .distinct()
                        .toList());
        this.rows = rows;
    }

    @Override
    Plane channel(Sweep sweep, int channel) {
        RowSums sums = new RowSums(width());
        for (List<Ingredient> row : rows) {
            row.forEach(part -> sums.add(part.weight, sweep.of(part.source, channel), part.entry));
            sums.endRow();
        }
        return sums.sum();
    }

    @Override
    void pullBack(Flow adjoint, Adjoints adjoints) {
        for (int row = 0; row < width(); row++) {
            for (Ingredient part : rows.get(row)) {
                adjoints.add(part.source, part.entry, new Ingredient(adjoint, row, part.weight));
            }
        }
    }
}
