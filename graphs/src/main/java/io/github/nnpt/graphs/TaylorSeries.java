package io.github.nnpt.graphs;

import io.github.nnpt.graphs.internal.counting.Catalogue;
import io.github.nnpt.graphs.internal.counting.Census;
import io.vavr.collection.Seq;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The series for Y(x) − Y(x₀) that closes the paper's section 3 (Eq. 28), as a sum of forests. It prints a line for each number
 * of connected components.
 *
 * @param order the most vertices, from 1 to 11
 */
public record TaylorSeries(int order) {
    public TaylorSeries {
        Census.requireListable(order, "forests", Census::forests, Catalogue.LIMIT);
    }

    /** The forests by their number of connected components. Each enters with its {@link Forest#coefficient()}. */
    public SortedMap<Integer, Seq<Forest>> byComponents() {
        return TreeMap.ofEntries(Catalogue.upTo(order)
                .forests()
                .groupBy(forest -> forest.components().size()));
    }

    @Override
    public String toString() {
        return byComponents()
                .values()
                .map(forests -> forests.map(TaylorSeries::term).mkString(" + "))
                .mkString("\n+ ");
    }

    private static String term(Forest forest) {
        BigFraction coefficient = forest.coefficient();
        String divisor = coefficient.equals(BigFraction.ONE) ? "" : "/" + coefficient.getDenominator();
        return "Theta(L-" + (forest.threshold() + 1) + ")" + divisor + " [" + forest + "]";
    }
}
