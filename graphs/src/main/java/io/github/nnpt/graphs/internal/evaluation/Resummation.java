package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;

/**
 * The sum of all diagrams, without listing them. Shapes enter a larger diagram only through their sums Δ^(l,n)
 * (Eq. 23), and the forests on a propagator only through its derivatives (Eq. 11). Taking off the
 * component that holds the first leg, as in Eq. 9, gives
 *
 * <pre>∂ⁿ D^(l,p) = Σᵢ C(n − 1, i − 1) · Δ^(l,i) · ∂ⁿ⁻ⁱ D^(l,p+1),     Δ^(l+1,n) = Σ_m ∂ⁿ D^(l,0).</pre>
 *
 * That is N³/6 products for each layer. Here Δ^(l,i) is divided by i! and ∂ⁿ D^(l,p) by n!·p!, so no factorial can
 * overflow, and the weights of D are applied last.
 */
public final class Resummation {
    private final Background background;
    private final TensorAlgebra algebra;
    private final OutputTerms readout;
    private final int order;

    private Resummation(Background background, Monomials monomials, Kernels kernels) {
        this.background = background;
        this.algebra = new TensorAlgebra(monomials, kernels);
        this.readout = algebra.readout(background.outputs());
        this.order = monomials.order();
        readout.set(0, Matrices.transposed(new double[][] {background.value()}));
    }

    /** The sum before any diagram is added. */
    public static Polynomial value(Background background, Monomials monomials) {
        return new Resummation(background, monomials, Kernels.plain()).readout.polynomial(background.point());
    }

    public static Polynomial total(Background background, Monomials monomials, Kernels kernels) {
        Resummation resummation = new Resummation(background, monomials, kernels);
        if (monomials.order() >= 1) {
            resummation.readout.set(1, background.jacobian());
        }
        if (monomials.order() >= 2) {
            resummation.sweep();
        }
        return resummation.readout.polynomial(background.point());
    }

    /**
     * The top order feeds no other diagram, so it is never carried through the layers: whatever a layer adds to it goes
     * straight to the outputs.
     */
    private void sweep() {
        Tensor[] deltas = new Tensor[order];
        for (int n = 1; n < order; n++) {
            deltas[n] = n == 1 ? background.leaf() : Tensor.zero(n);
        }
        int last = background.depth() - 1;
        for (int layer = 0; layer <= last; layer++) {
            Tensor[] dressed = dressedFirstOrder(layer, deltas);
            double[][] chain = background.chain(layer);
            for (int n = layer < last ? order : 2; n <= order; n++) {
                for (int i = 1; i <= Math.min(n, order - 1); i++) {
                    readout.add((double) i / n, chain, deltas[i], dressed[n - i]);
                }
            }
            if (layer < last) {
                double[][] weights = background.onwardWeights(layer);
                // Downwards, since each order reads only those up to its own.
                for (int n = order - 1; n >= 1; n--) {
                    Tensor activated = derivative(0, n, deltas, dressed);
                    algebra.release(deltas[n]);
                    algebra.release(dressed[n]);
                    deltas[n] = algebra.carry(activated, weights);
                }
            }
        }
    }

    /** The derivatives of the first-order propagator, from the 0th to the one below the top order. */
    private Tensor[] dressedFirstOrder(int layer, Tensor[] deltas) {
        Tensor[] higher = {};
        for (int p = order; p >= 1; p--) {
            Tensor[] dressed = new Tensor[order - p + 1];
            dressed[0] = background.coefficient(layer, p);
            for (int n = 1; n < dressed.length; n++) {
                dressed[n] = derivative(p, n, deltas, higher);
            }
            Arrays.stream(higher).forEach(algebra::release);
            higher = dressed;
        }
        return higher;
    }

    /** The n-th derivative of the propagator of order p, from the derivatives of that of order p + 1. */
    private Tensor derivative(int p, int n, Tensor[] deltas, Tensor[] higher) {
        TensorAlgebra.Sum sum = algebra.sum(n);
        for (int i = 1; i <= n; i++) {
            sum.add((p + 1.0) * i / n, deltas[i], higher[n - i]);
        }
        return sum.total();
    }
}
