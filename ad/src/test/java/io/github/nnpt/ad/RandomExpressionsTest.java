package io.github.nnpt.ad;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Holds jets to the precise mode on random expressions. The allowance is what the spelling makes unavoidable: the effect
 * of a small error in each derivative of each step, measured in the precise mode alone. The system property {@code
 * nnpt.expressions} asks for more of them.
 */
class RandomExpressionsTest {
    private static final int COUNT = Integer.getInteger("nnpt.expressions", 80);

    /** The error that one step may have. */
    private static final double STEP_ERROR = 1e-12;

    private static final double SHAKE = 0x1p-46;
    private static final int PROBES = 2;

    /** Nearer to the ends of the doubles a step may overflow or underflow. */
    private static final double RANGE = 1e60;

    private static final Map<String, UnaryOperator<Jet>> UNARY = Functions.all();
    private static final Map<String, BinaryOperator<Jet>> BINARY = LinkedHashMap.<String, BinaryOperator<Jet>>empty()
            .put("plus", Jet::plus)
            .put("minus", Jet::minus)
            .put("times", Jet::times)
            .put("dividedBy", Jet::dividedBy)
            .put("pow", Jet::pow)
            .put("hypot", Jet::hypot)
            .put("atan2", Jet::atan2)
            .put("logSumExp", (x, y) -> x.logSumExp(y))
            .put("max", Jet::max)
            .put("min", Jet::min)
            .put("copySign", Jet::copySign)
            .put("remainder", Jet::remainder);

    /** A function of operands, or without any a multiple of a variable. */
    private record Node(String name, List<Node> operands, int variable, double factor) {
        static Node draw(SplittableRandom random, int depth, int variables) {
            if (depth == 0) {
                return new Node("x", List.of(), random.nextInt(variables), random.nextDouble(-2, 2));
            }
            Node first = draw(random, depth - 1, variables);
            return random.nextInt(3) > 0
                    ? new Node(pick(UNARY, random), List.of(first), 0, 1)
                    : new Node(
                            pick(BINARY, random), List.of(first, draw(random, random.nextInt(depth), variables)), 0, 1);
        }

        /** Each result passes through the observer. */
        Jet on(Seq<Jet> x, UnaryOperator<Jet> observer) {
            List<Jet> in = operands.stream().map(node -> node.on(x, observer)).toList();
            return observer.apply(
                    switch (in.size()) {
                        case 0 -> x.get(variable).times(factor);
                        case 1 -> UNARY.get(name).get().apply(in.get(0));
                        default -> BINARY.get(name).get().apply(in.get(0), in.get(1));
                    });
        }

        @Override
        public String toString() {
            return operands.isEmpty() ? factor + "·x" + variable : name + operands;
        }
    }

    private static String pick(Map<String, ?> functions, SplittableRandom random) {
        return functions.keySet().toVector().get(random.nextInt(functions.size()));
    }

    @Test
    void jetsAreAsGoodAsTheSpellingAllows() {
        List<String> misses = new ArrayList<>();
        int compared = 0;
        for (int seed = 0; seed < COUNT; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double reach = random.nextBoolean() ? 1 : 8;
            double[] point =
                    random.doubles(1 + random.nextInt(2), -reach, reach).toArray();
            int order = 1 + random.nextInt(point.length == 1 ? 20 : 6);
            Node f = Node.draw(random, 2 + random.nextInt(2), point.length);
            if (staysInRange(f, point, order)) {
                compared++;
                misses.addAll(misses(f, point, order));
            }
        }
        assertThat(misses).isEmpty();
        assertThat(compared).isGreaterThan(COUNT / 3);
    }

    /** Judged by the values alone, so that a derivative that is wrongly NaN is not passed over. */
    private static boolean staysInRange(Node f, double[] point, int order) {
        List<Double> sizes = new ArrayList<>();
        f.on(Jet.variables(0, point).toSeq(), step -> {
            sizes.add(Math.abs(step.value()));
            return step;
        });
        double limit = Math.pow(RANGE, 2.0 / (order + 1));
        return sizes.stream().allMatch(size -> 1 / limit < size && size < limit);
    }

    private static List<String> misses(Node f, double[] point, int order) {
        double[] actual =
                f.on(Jet.variables(order, point).toSeq(), step -> step).derivatives();
        Polynomial expected;
        try {
            expected = Precise.taylor(x -> f.on(x, step -> step), point, order);
        } catch (RefusalException refusal) {
            boolean finite = Arrays.stream(actual).allMatch(Double::isFinite);
            return finite ? List.of(f + " at " + Arrays.toString(point) + ": " + refusal.getMessage()) : List.of();
        }
        double[] right = expected.derivatives(0);
        double[] allowance =
                Arrays.stream(right).map(d -> STEP_ERROR * Math.abs(d) + 1e-250).toArray();
        for (int probe = 0; probe < PROBES && firstMiss(actual, right, allowance) >= 0; probe++) {
            double[] response = response(f, expected, probe);
            Arrays.setAll(allowance, k -> Math.max(allowance[k], STEP_ERROR * Math.abs(response[k]) / SHAKE));
        }
        int k = firstMiss(actual, right, allowance);
        return k < 0
                ? List.of()
                : List.of(f + " at " + Arrays.toString(point) + ", order " + order + ", rank " + k + ": " + actual[k]
                        + " for " + right[k] + " ± " + allowance[k]);
    }

    private static int firstMiss(double[] actual, double[] right, double[] allowance) {
        for (int k = 0; k < right.length; k++) {
            if (!(Math.abs(actual[k] - right[k]) <= allowance[k])) {
                return k;
            }
        }
        return -1;
    }

    /** The change of the result when each coefficient of each step is off by a random share of itself. */
    private static double[] response(Node f, Polynomial expected, long seed) {
        double[] point = expected.center();
        return Precise.taylor(
                        x -> {
                            SplittableRandom random = new SplittableRandom(seed);
                            Seq<Jet> offsets = x.zipWithIndex((variable, k) -> variable.minus(point[k]));
                            return f.on(x, step -> step.plus(error(step, offsets, random)))
                                    .minus(f.on(x, step -> step));
                        },
                        point,
                        expected.order())
                .derivatives(0);
    }

    private static Jet error(Jet step, Seq<Jet> offsets, SplittableRandom random) {
        Jet error = step.constant(0);
        for (Term term :
                Polynomial.zero(new double[offsets.size()], step.order(), 1).terms(0)) {
            int[] indices = term.indices().toJavaStream().mapToInt(k -> k).toArray();
            Jet share = step.constant(step.coefficient(indices) * random.nextDouble(-SHAKE, SHAKE));
            error = error.plus(term.indices().foldLeft(share, (product, k) -> product.times(offsets.get(k))));
        }
        return error;
    }
}
