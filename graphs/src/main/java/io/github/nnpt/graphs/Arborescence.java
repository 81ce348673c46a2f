package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.internal.counting.Census;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Function;

/**
 * An adjacency matrix A in 𝔸^N (Eq. 19). A_ij = b says that the b-th propagator of vertex i leads to vertex j, and 0
 * that none does. Vertices count from 0, the root; propagators from 1, like their arrow heads. {@link
 * FeynmanRules#arborescence} gives its value δ(A).
 */
public final class Arborescence {
    /** Admits 𝔸¹⁰. */
    private static final int LIMIT = 20_000_000;

    private static final Arborescence ROOT = new Arborescence(new int[] {-1}, new int[] {0});

    /** For each column, the row of its one entry and that entry. */
    private final int[] parents;

    private final int[] entries;

    private Arborescence(int[] parents, int[] entries) {
        this.parents = parents;
        this.entries = entries;
    }

    /** Takes a matrix of 1 to 20 rows, and refuses one outside 𝔸^N with the condition that it breaks. */
    public static Arborescence of(int[][] matrix) {
        int size = matrix.length;
        Require.that(
                1 <= size && size <= Census.MAX_VERTICES,
                "an adjacency matrix needs 1 to %d rows, but has %,d",
                Census.MAX_VERTICES,
                size);
        for (int i = 0; i < size; i++) {
            Require.that(
                    matrix[i].length == size,
                    "the matrix must be square, but row %d of %d has %d entries",
                    i,
                    size,
                    matrix[i].length);
            for (int j = 0; j < size; j++) {
                Require.that(
                        matrix[i][j] >= 0, "entries must not be negative, but A[%d][%d] is %d", i, j, matrix[i][j]);
                Require.that(
                        j > i || matrix[i][j] == 0,
                        "the matrix must be strictly upper triangular, but A[%d][%d] is %d",
                        i,
                        j,
                        matrix[i][j]);
            }
        }
        return Vector.range(1, size).foldLeft(ROOT, (built, column) -> built.withColumn(matrix, column));
    }

    private Arborescence withColumn(int[][] matrix, int j) {
        Seq<Integer> rows = Vector.range(0, j).filter(i -> matrix[i][j] > 0);
        Require.that(
                rows.size() == 1,
                "exactly one propagator must lead to each vertex but the root, but column %d has %d entries",
                j,
                rows.size());
        int i = rows.head();
        Require.that(
                definitionAllows(i, matrix[i][j]),
                "propagators must be numbered in sequence, but A[%d][%d] is %d with no %d to its left",
                i,
                j,
                matrix[i][j],
                matrix[i][j] - 1);
        return with(i, matrix[i][j]);
    }

    /** |𝔸^N| for N from 1 to 20, without listing it: 1, 1, 3, 14, 89, 716, …. */
    public static BigInteger count(int order) {
        Require.that(
                1 <= order && order <= Census.MAX_VERTICES,
                "the order must be from 1 to %d, but is %d",
                Census.MAX_VERTICES,
                order);
        return Census.arborescences(order);
    }

    /** 𝔸^N for N up to 10, made on demand by the appendix's extension ν. Memory does not grow with their number. */
    public static Iterator<Arborescence> all(int order) {
        return grown(order, Arborescence::extensions);
    }

    /** 𝔸^N again, by trying every entry in every column against the condition of Eq. 19. */
    public static Iterator<Arborescence> allByDefinition(int order) {
        return grown(
                order,
                left -> Iterator.range(0, left.order())
                        .flatMap(row -> Iterator.range(1, order)
                                .filter(entry -> left.definitionAllows(row, entry))
                                .map(entry -> left.with(row, entry))));
    }

    private static Iterator<Arborescence> grown(int order, Function<Arborescence, Iterable<Arborescence>> growth) {
        Census.requireListable(order, "arborescences", Census::arborescences, LIMIT);
        return Iterator.range(1, order).foldLeft(Iterator.of(ROOT), (smaller, unused) -> smaller.flatMap(growth));
    }

    /** The condition of Eq. 19 on the next column: A_ij > 0 needs a j′ &lt; j with A_ij′ = A_ij − 1. */
    private boolean definitionAllows(int row, int entry) {
        return Iterator.range(0, order()).exists(column -> entry(row, column) == entry - 1);
    }

    /** ν(A): the matrices into which one more derivative turns this one. */
    public Seq<Arborescence> extensions() {
        return Vector.range(0, order()).flatMap(this::extensions);
    }

    /** ν_c(A): a new vertex on each propagator of vertex c, and on a new one. */
    public Seq<Arborescence> extensions(int vertex) {
        Require.that(order() < Census.MAX_VERTICES, "a diagram has at most %d vertices", Census.MAX_VERTICES);
        return Vector.rangeClosed(1, propagators(vertex) + 1).map(propagator -> with(vertex, propagator));
    }

    private Arborescence with(int parent, int entry) {
        Arborescence larger =
                new Arborescence(Arrays.copyOf(parents, order() + 1), Arrays.copyOf(entries, order() + 1));
        larger.parents[order()] = parent;
        larger.entries[order()] = entry;
        return larger;
    }

    /** N, the number of vertices. */
    public int order() {
        return parents.length;
    }

    public int[][] matrix() {
        int[][] matrix = new int[order()][order()];
        for (int column = 1; column < order(); column++) {
            matrix[parents[column]][column] = entries[column];
        }
        return matrix;
    }

    /** The saturation threshold α(A), the largest entry (Eq. 20). */
    public int threshold() {
        return Arrays.stream(entries).max().orElseThrow();
    }

    /** β_c(A), the vertex whose propagator leads to vertex c (Eq. 21). The root has none. */
    public Option<Integer> parent(int vertex) {
        requireVertex(vertex);
        return Option.when(vertex > 0, parents[vertex]);
    }

    /** n_bc(A), the number of vertices to which propagator b of vertex c leads. That propagator has order 1 + n_bc. */
    public int fanOut(int propagator, int vertex) {
        requireVertex(vertex);
        return targets(propagator, vertex).size();
    }

    public Vertex vertex(int index) {
        return new Vertex(index, Vector.rangeClosed(1, propagators(index)).map(b -> targets(b, index)));
    }

    /** This arborescence with all numbering forgotten. */
    public Shape shape() {
        return shapeBelow(0);
    }

    private Shape shapeBelow(int vertex) {
        return Shape.of(vertex(vertex).targets().map(group -> Forest.of(group.map(this::shapeBelow))));
    }

    private Seq<Integer> targets(int propagator, int vertex) {
        return Vector.range(1, order()).filter(column -> parents[column] == vertex && entries[column] == propagator);
    }

    private int propagators(int vertex) {
        requireVertex(vertex);
        int most = 0;
        for (int column = 1; column < order(); column++) {
            most = Math.max(most, entry(vertex, column));
        }
        return most;
    }

    private int entry(int row, int column) {
        return parents[column] == row ? entries[column] : 0;
    }

    private void requireVertex(int vertex) {
        Require.that(0 <= vertex && vertex < order(), "vertex %d is not one of the %d vertices", vertex, order());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Arborescence that
                && Arrays.equals(parents, that.parents)
                && Arrays.equals(entries, that.entries);
    }

    @Override
    public int hashCode() {
        // The base exceeds every pair of a parent and an entry, so that neighbours in 𝔸^N do not collide.
        int hash = 0;
        for (int column = 1; column < order(); column++) {
            hash = 401 * hash + Census.MAX_VERTICES * parents[column] + entries[column];
        }
        return hash;
    }

    /** The matrix, row by row. */
    @Override
    public String toString() {
        return Arrays.deepToString(matrix());
    }
}
