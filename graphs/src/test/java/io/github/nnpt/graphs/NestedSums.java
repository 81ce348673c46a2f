package io.github.nnpt.graphs;

import io.github.nnpt.ad.Mlp;
import io.vavr.collection.List;

/**
 * The paper's nested sums, transcribed letter by letter as a slow twin of the product. It shares nothing between terms
 * and reads only the raw matrix A. Layers count from 1, as in the paper.
 */
final class NestedSums {
    private final Mlp network;
    private final double[][] z;

    NestedSums(Mlp network, double[] point) {
        this.network = network;
        this.z = network.preActivations(point);
    }

    /** δ^(l,N)_{m k}(A), Eq. 22. */
    double arborescence(int[][] a, int l, int m, int[] k) {
        return vertex(a, 0, l, m, k);
    }

    /** D^(l,p)_{nm}, Eq. 6. */
    double propagator(int l, int p, int n, int m) {
        return weight(l + 1, n, m)
                * network.layers().get(l - 1).activations().get(m).derivatives(z[l - 1][m], p)[p];
    }

    private double vertex(int[][] a, int c, int l, int m, int[] k) {
        int p = List.ofAll(a[c]).max().get();
        double sum = 0;
        for (List<Integer> j : tuples(List.fill(p, l - 1)).map(tuple -> tuple.map(layer -> layer + 1))) {
            if (j.distinct().size() < p) {
                continue;
            }
            for (List<Integer> q :
                    tuples(network.layers().take(l).map(layer -> layer.width()).toList())) {
                if (q.last() == m) {
                    sum += summand(a, c, j, q, k);
                }
            }
        }
        return sum;
    }

    /** One choice of the layers j_b of the propagators and of the neurons q_i on the path. */
    private double summand(int[][] a, int c, List<Integer> j, List<Integer> q, int[] k) {
        double product = weight(1, q.head(), k[c]);
        for (int i = 1; i < q.size(); i++) {
            int b = j.indexOf(i) + 1;
            List<Integer> targets = List.range(0, a.length).filter(r -> b > 0 && a[c][r] == b);
            product *= propagator(i, 1 + targets.size(), q.get(i), q.get(i - 1));
            for (int target : targets) {
                product *= vertex(a, target, i, q.get(i - 1), k);
            }
        }
        return product;
    }

    private double weight(int l, int n, int m) {
        return network.layers().get(l - 1).weights()[n][m];
    }

    /** Every list whose i-th member is from 0 to below the i-th bound. */
    static List<List<Integer>> tuples(List<Integer> bounds) {
        return bounds.foldRight(
                List.of(List.<Integer>empty()),
                (bound, tails) -> List.range(0, bound).flatMap(head -> tails.map(tail -> tail.prepend(head))));
    }
}
