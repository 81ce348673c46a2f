package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.graphs.Diagram;
import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.Shape;
import io.github.nnpt.graphs.Share;
import io.github.nnpt.graphs.internal.counting.Catalogue;
import io.github.nnpt.graphs.internal.counting.Census;
import io.vavr.collection.Seq;
import java.util.HashMap;
import java.util.Map;

/**
 * Evaluates every forest on its own. From one layer to the next, the root of a shape T either passes by a first-order
 * propagator or emits one of its own propagators b, which leads to the shapes c:
 *
 * <pre>δ^(l+1)(T) = D^(l,1) δ^(l)(T) + Σ_b D^(l,1+n_b) · δ^(l)(T − b) · Π_c δ^(l)(c).</pre>
 *
 * This is Eq. 22 with the sums over layers carried out one layer at a time. All sub-diagrams are shared, and
 * the cost is linear in depth. Shapes of the top order go straight to the outputs, as in {@link Resummation}.
 */
public final class ShapeValues {
    private final Background background;
    private final Monomials monomials;
    private final TensorAlgebra algebra;
    private final Catalogue catalogue;
    private final Map<Forest, OutputTerms> readouts = new HashMap<>();

    private ShapeValues(Background background, Monomials monomials, Kernels kernels) {
        this.background = background;
        this.monomials = monomials;
        this.algebra = new TensorAlgebra(monomials, kernels);
        this.catalogue = Catalogue.upTo(monomials.order());
    }

    public static Seq<Share> shares(Background background, Monomials monomials, Kernels kernels) {
        ShapeValues values = new ShapeValues(background, monomials, kernels);
        if (monomials.order() >= 1) {
            values.sweep();
        }
        return values.catalogue.forests().map(values::takeShare);
    }

    private void sweep() {
        Slice slice = new Slice(0, Map.of(Shape.LEAF, background.leaf()));
        while (slice.layer < background.depth() - 1) {
            slice = slice.next();
        }
        catalogue.forests().forEach(slice::close);
    }

    private OutputTerms readout(Forest forest) {
        return readouts.computeIfAbsent(forest, unused -> algebra.readout(background.outputs()));
    }

    private Share takeShare(Forest forest) {
        Share share = new Share(forest, readout(forest).polynomial(background.point()));
        readouts.remove(forest);
        return share;
    }

    private static Forest withoutFirst(Forest forest) {
        return Forest.of(forest.components().tail());
    }

    private static long denominator(Diagram diagram) {
        return Census.factorial(diagram.order()) / diagram.multiplicity();
    }

    /** The shapes below the top order in one layer. */
    private final class Slice {
        private final int layer;
        private final Map<Shape, Tensor> shapes;
        private final Map<Forest, Tensor> products = new HashMap<>();

        Slice(int layer, Map<Shape, Tensor> shapes) {
            this.layer = layer;
            this.shapes = shapes;
        }

        Slice next() {
            double[][] weights = background.onwardWeights(layer);
            Map<Shape, Tensor> next = new HashMap<>();
            for (Shape shape : catalogue.shapes()) {
                if (shape.order() < monomials.order() || shape.equals(Shape.LEAF)) {
                    next.put(shape, algebra.carry(activated(shape), weights));
                } else {
                    emitToOutputs(shape);
                }
            }
            shapes.values().forEach(algebra::release);
            products.values().forEach(algebra::release);
            return new Slice(layer + 1, next);
        }

        /** Hangs a forest on the propagator that leads to the outputs. */
        void close(Forest forest) {
            int components = forest.components().size();
            Tensor first = timesDerivative(value(forest.components().head()), components);
            Tensor others = components == 1 ? background.ones(layer) : product(withoutFirst(forest));
            readout(forest).add(1.0 / denominator(forest), background.chain(layer), first, others);
            algebra.release(first);
        }

        private Tensor activated(Shape shape) {
            TensorAlgebra.Sum sum = algebra.sum(shape.order()).add(1, value(shape), background.coefficient(layer, 1));
            for (Forest emitted : shape.propagators()) {
                Tensor stem = stem(shape, emitted);
                sum.add(1, stem, product(emitted));
                algebra.release(stem);
            }
            return sum.total();
        }

        private void emitToOutputs(Shape shape) {
            OutputTerms readout = readout(Forest.of(shape));
            for (Forest emitted : shape.propagators().distinct()) {
                double copies = shape.propagators().count(emitted::equals);
                Tensor stem = stem(shape, emitted);
                readout.add(copies / denominator(shape), background.chain(layer), stem, product(emitted));
                algebra.release(stem);
            }
        }

        /** The shape before it emits a propagator, times that propagator's derivative of the activation. */
        private Tensor stem(Shape shape, Forest emitted) {
            return timesDerivative(
                    value(Shape.of(shape.propagators().remove(emitted))),
                    1 + emitted.components().size());
        }

        private Tensor timesDerivative(Tensor tensor, int p) {
            return algebra.sum(tensor.order())
                    .add((double) Census.factorial(p), tensor, background.coefficient(layer, p))
                    .total();
        }

        private Tensor value(Shape shape) {
            return shapes.getOrDefault(shape, Tensor.zero(shape.order()));
        }

        private Tensor product(Forest forest) {
            Tensor first = value(forest.components().head());
            if (forest.components().size() == 1) {
                return first;
            }
            Tensor product = products.get(forest);
            if (product == null) {
                product = algebra.sum(forest.order())
                        .add(1, first, product(withoutFirst(forest)))
                        .total();
                products.put(forest, product);
            }
            return product;
        }
    }
}
