package io.github.nnpt.ad.internal.flow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A weighted sum of Taylor coefficients of one degree, such as a Laplacian. A monomial is the sorted list of its
 * variables. The map is filled before the functional is shared.
 */
record Functional(SortedMap<List<Integer>, Double> weights) {
    private static final Comparator<List<Integer>> BY_VARIABLES = (a, b) -> {
        int difference = a.size() - b.size();
        for (int k = 0; k < a.size() && difference == 0; k++) {
            difference = a.get(k) - b.get(k);
        }
        return difference;
    };

    static Functional empty() {
        return new Functional(new TreeMap<>(BY_VARIABLES));
    }

    static Functional of(List<Integer> monomial) {
        return empty().add(monomial, 1);
    }

    Functional add(List<Integer> monomial, double weight) {
        weights.merge(monomial, weight, Double::sum);
        return this;
    }

    int degree() {
        return weights.firstKey().size();
    }

    Set<List<Integer>> monomials() {
        return weights.keySet();
    }

    /** The weight of the first monomial. */
    double scale() {
        return Objects.requireNonNull(weights.get(weights.firstKey()));
    }

    /** The same for all multiples of this. */
    Functional normalized() {
        Functional normalized = empty();
        weights.forEach((monomial, weight) -> normalized.add(monomial, weight / scale()));
        return normalized;
    }

    Functional without(Collection<List<Integer>> monomials) {
        Functional rest = empty();
        weights.forEach((monomial, weight) -> {
            if (!monomials.contains(monomial)) {
                rest.add(monomial, weight);
            }
        });
        return rest;
    }

    /**
     * Leibniz's rule. Of a product uv, this functional is the sum over monomials β of u's coefficient of β times another
     * functional of v. These are the others, for each β of degree 1 up to half the degree.
     */
    Map<List<Integer>, Functional> contractions() {
        Map<List<Integer>, Functional> contractions = new TreeMap<>(BY_VARIABLES);
        weights.forEach((monomial, weight) -> contract(new ArrayList<>(), monomial, 0, weight, contractions));
        return contractions;
    }

    /** Moves each distinct variable from a position on out of the rest and into the divisor. */
    private void contract(
            List<Integer> divisor,
            List<Integer> rest,
            int from,
            double weight,
            Map<List<Integer>, Functional> contractions) {
        for (int k = from; k < rest.size() && 2 * (divisor.size() + 1) <= degree(); k++) {
            if (k == from || !rest.get(k).equals(rest.get(k - 1))) {
                List<Integer> smaller = new ArrayList<>(rest);
                List<Integer> larger = new ArrayList<>(divisor);
                larger.add(smaller.remove(k));
                contractions.computeIfAbsent(larger, added -> empty()).add(smaller, weight);
                contract(larger, smaller, k, weight, contractions);
            }
        }
    }

    /** How many monomials divide any one of its own, at most. */
    double divisors() {
        double most = 1;
        for (List<Integer> monomial : monomials()) {
            double count = 1;
            for (int k = 0; k < monomial.size(); k = monomial.lastIndexOf(monomial.get(k)) + 1) {
                count *= monomial.lastIndexOf(monomial.get(k)) - k + 2;
            }
            most = Math.max(most, count);
        }
        return most;
    }

    /** Spreads the variables well, which the hash of a list of small numbers does not. */
    @Override
    public int hashCode() {
        int hash = 0;
        for (Map.Entry<List<Integer>, Double> entry : weights.entrySet()) {
            for (int variable : entry.getKey()) {
                hash = hash * 1_000_003 + variable;
            }
            hash += entry.getValue().hashCode();
        }
        return hash;
    }
}
