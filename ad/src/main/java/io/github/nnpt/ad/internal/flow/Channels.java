package io.github.nnpt.ad.internal.flow;

import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The functionals that every vector of a network must carry so that some wanted ones can be had: a set that is closed
 * under Leibniz's rule. A sum stays one channel unless its monomials are carried anyway. A Laplacian in D inputs needs
 * D + 2 channels, and a biharmonic needs the value, the gradient, the Hessian, ∇Δ and Δ².
 *
 * <p>Channels are numbered by rising degree, from the value.
 */
final class Channels {
    static final int VALUE = 0;

    record Portion(int channel, double weight) {}

    /** A term of a channel of a product: weight × (left of one factor) × (right of the other). Neither is the value. */
    record Split(int left, int right, double weight) {}

    private final List<Functional> channels = new ArrayList<>();
    private final Map<Functional, Integer> numbers = new HashMap<>();
    private final Set<List<Integer>> singles = new LinkedHashSet<>();
    private final List<List<Split>> splits = new ArrayList<>();

    private Channels() {}

    /** Channel k is the coefficient of degree k in the variable 0. */
    static Channels univariate(int order) {
        List<Functional> all = IntStream.rangeClosed(0, order)
                .mapToObj(k -> Functional.of(Collections.nCopies(k, 0)))
                .toList();
        return of(all, Integer.MAX_VALUE).get();
    }

    /** None if more channels than the limit are needed. */
    static Option<Channels> of(Collection<Functional> wanted, int limit) {
        int order = wanted.stream().mapToInt(Functional::degree).max().orElse(0);
        List<Set<Functional>> needed = IntStream.rangeClosed(0, order)
                .<Set<Functional>>mapToObj(degree -> new LinkedHashSet<>())
                .toList();
        needed.get(0).add(Functional.of(List.of()));
        wanted.forEach(functional -> needed.get(functional.degree()).add(functional.normalized()));
        if (needed.stream()
                        .flatMap(Set::stream)
                        .filter(one -> one.monomials().size() == 1)
                        .count()
                > limit) {
            return Option.none();
        }
        Channels chosen = new Channels();
        for (int degree = order; degree >= 0; degree--) {
            List<Functional> basis = chosen.basis(needed.get(degree));
            chosen.channels.addAll(0, basis);
            if (chosen.size() > limit || basis.stream().anyMatch(channel -> channel.divisors() > limit)) {
                return Option.none();
            }
            for (Functional channel : basis) {
                channel.contractions().forEach((divisor, rest) -> {
                    needed.get(divisor.size()).add(Functional.of(divisor));
                    needed.get(rest.degree()).add(rest.normalized());
                });
            }
        }
        chosen.channels.forEach(channel -> chosen.numbers.put(channel, chosen.numbers.size()));
        chosen.channels.forEach(channel -> chosen.splits.add(chosen.split(channel)));
        return Option.some(chosen);
    }

    /** The monomials that are needed alone, and what then remains of each sum. */
    private List<Functional> basis(Set<Functional> needed) {
        Set<List<Integer>> alone = new LinkedHashSet<>();
        Set<Functional> sums = new LinkedHashSet<>();
        for (int before = -1; before < alone.size(); ) {
            before = alone.size();
            sums.clear();
            for (Functional functional : needed) {
                Functional rest = functional.without(alone);
                if (rest.monomials().size() > 1) {
                    sums.add(rest.normalized());
                } else {
                    alone.addAll(rest.monomials());
                }
            }
        }
        Set<List<Integer>> summed = new LinkedHashSet<>();
        sums.forEach(sum -> summed.addAll(sum.monomials()));
        if (summed.size() <= sums.size()) {
            alone.addAll(summed);
            sums.clear();
        }
        singles.addAll(alone);
        List<Functional> basis =
                new ArrayList<>(alone.stream().map(Functional::of).toList());
        basis.addAll(sums);
        return basis;
    }

    private List<Split> split(Functional channel) {
        List<Split> terms = new ArrayList<>();
        channel.contractions().forEach((divisor, rest) -> {
            int left = number(Functional.of(divisor));
            for (Portion right : express(rest)) {
                terms.add(new Split(left, right.channel, right.weight));
                // Divisors of more than half the degree are reached from the other factor, which keeps sums whole.
                if (divisor.size() < rest.degree()) {
                    terms.add(new Split(right.channel, left, right.weight));
                }
            }
        });
        return terms;
    }

    /** A wanted functional as a weighted sum of channels. */
    List<Portion> express(Functional functional) {
        List<Portion> portions = new ArrayList<>();
        functional.weights().forEach((monomial, weight) -> {
            if (singles.contains(monomial)) {
                portions.add(new Portion(number(Functional.of(monomial)), weight));
            }
        });
        // By the same steps as in the basis, so that the weights round alike.
        Functional rest = functional.normalized().without(singles);
        if (!rest.monomials().isEmpty()) {
            portions.add(new Portion(
                    number(rest.normalized()), functional.without(singles).scale()));
        }
        return portions;
    }

    private int number(Functional channel) {
        return Objects.requireNonNull(numbers.get(channel));
    }

    int size() {
        return channels.size();
    }

    Functional get(int channel) {
        return channels.get(channel);
    }

    List<Split> splits(int channel) {
        return splits.get(channel);
    }
}
