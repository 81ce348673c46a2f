package io.github.nnpt.graphs.internal.counting;

import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.Shape;
import io.vavr.collection.Vector;

/** Every shape and every forest up to an order, sorted. The diagrams of each order are made of the smaller ones. */
public record Catalogue(Vector<Shape> shapes, Vector<Forest> forests) {
    /** The most diagrams of one order that are listed. */
    public static final int LIMIT = 100_000;

    public static Catalogue upTo(int order) {
        Vector<Shape> shapes = Vector.empty();
        Vector<Forest> forests = Vector.empty();
        for (int n = 1; n <= order; n++) {
            shapes = shapes.appendAll(Multisets.withTotal(n - 1, forests, Forest::order)
                    .map(Shape::of)
                    .toVector()
                    .sorted());
            forests = forests.appendAll(Multisets.withTotal(n, shapes, Shape::order)
                    .map(Forest::of)
                    .toVector()
                    .sorted());
        }
        return new Catalogue(shapes, forests);
    }

    public Vector<Shape> shapes(int order) {
        return shapes.filter(shape -> shape.order() == order);
    }

    public Vector<Forest> forests(int order) {
        return forests.filter(forest -> forest.order() == order);
    }
}
