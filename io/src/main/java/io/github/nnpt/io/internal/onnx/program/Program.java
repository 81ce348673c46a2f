package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.rules.Composition;
import io.vavr.Lazy;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The steps that lead from the inputs to the outputs. It is immutable. */
public final class Program {
    private static final int UNUSED = -1;

    /** The relative error that folded weights may add: above the usual rounding of a deep network, and no more. */
    private static final double FOLDING_TOLERANCE = 1e-12;

    final int inputs;
    final List<Expr> outputs;

    /** The steps that the outputs need, in the order of the tape. A curve counts as one. */
    final List<Step> schedule;

    /** For each step on the tape, the last step that needs it. */
    private final int[] lastUse;

    private final List<Step> tape;
    private final Lazy<Either<Failure, Mlp>> network = Lazy.of(() -> Failure.catching(() -> Lowering.lower(this)));

    Program(List<Step> tape, int inputs, List<Expr> outputs) {
        this.tape = tape;
        this.inputs = inputs;
        this.outputs = outputs;
        this.lastUse = new int[tape.size()];
        Arrays.fill(lastUse, UNUSED);
        for (Expr output : outputs) {
            if (output instanceof Step step) {
                lastUse[step.id] = tape.size();
            }
        }
        for (int id = tape.size() - 1; id >= 0; id--) {
            if (isUsed(id)) {
                for (Step needed : tape.get(id).needs()) {
                    lastUse[needed.id] = Math.max(lastUse[needed.id], id);
                }
            }
        }
        this.schedule = tape.stream().filter(step -> isUsed(step.id)).toList();
    }

    /** The same function as dense layers, or a refusal that names the node that breaks the chain. */
    public Mlp network() {
        return network.get().getOrElseThrow(failure -> new RefusalException(failure.message()));
    }

    /** The Taylor polynomial. A chain takes the faster way through its network wherever that is as good. */
    public Polynomial expand(double[] point, int order) {
        Require.point(point, inputs);
        if (order >= Composition.HIGH_ORDER && !isPiecewiseLinear()) {
            // The network knows a spelled activation by its series alone, and so has no recurrence for it.
            return expandStepByStep(point, order);
        }
        return network.get()
                .flatMap(chain -> Failure.<Option<Polynomial>>catching(
                        () -> Option.when(isFaithful(chain, point), () -> Jets.expand(chain, point, order))))
                .getOrElse(Option.none())
                .getOrElse(() -> expandStepByStep(point, order));
    }

    /**
     * Whether the network can stand in for the steps at this point, judged along one line. Only the steps know which node
     * has a kink and whether an output feels it. And folding (x − mean)/scale into weights loses digits if the mean is far
     * larger than the scale.
     */
    private boolean isFaithful(Mlp chain, double[] point) {
        double[] diagonal = new double[inputs];
        Arrays.fill(diagonal, 1);
        return ProgramRun.alongDiagonal(this, point).exists(exact -> {
            Polynomial error = Jets.along(chain, point, diagonal, 1).minus(exact);
            return IntStream.of(0, 1).allMatch(degree -> error.norm(degree) <= FOLDING_TOLERANCE * exact.norm(degree));
        });
    }

    /** The Taylor polynomial, without any use of the lowered network. */
    public Polynomial expandStepByStep(double[] point, int order) {
        return ProgramRun.expand(this, point, order);
    }

    /** The program of some inputs alone, with the others held at the point. */
    public Program restrict(double[] point, int[] chosen) {
        return Retaping.of(tape, outputs, copy -> {
            Expr[] coordinates = Arrays.stream(point).mapToObj(Expr::of).toArray(Expr[]::new);
            for (int input : chosen) {
                coordinates[input] = copy.input();
            }
            return coordinates;
        });
    }

    public Program withOutputs(int[] chosen) {
        return Retaping.of(tape, Arrays.stream(chosen).mapToObj(outputs::get).toList(), this::inputsOn);
    }

    Program revised(UnaryOperator<Expr> revision) {
        return Retaping.of(tape, outputs, this::inputsOn, revision);
    }

    private Expr[] inputsOn(Tape copy) {
        return IntStream.range(0, inputs).mapToObj(input -> copy.input()).toArray(Expr[]::new);
    }

    /** The program that first changes each input, by its position. Messages name those steps by the place. */
    public Program withInputs(String place, BiFunction<Integer, Expr, Expr> change) {
        return Retaping.of(tape, outputs, copy -> {
            Expr[] coordinates = inputsOn(copy);
            copy.enter(place);
            Arrays.setAll(coordinates, input -> change.apply(input, coordinates[input]));
            return coordinates;
        });
    }

    /** The program that then changes each output likewise. */
    public Program withResults(String place, BiFunction<Integer, Expr, Expr> change) {
        Program same = withInputs(place, (input, x) -> x);
        Tape copy = same.tape.get(0).tape();
        copy.enter(place);
        return copy.finish(IntStream.range(0, outputs.size())
                .mapToObj(k -> change.apply(k, same.outputs.get(k)))
                .toList());
    }

    public boolean isPiecewiseLinear() {
        return outputs.stream().allMatch(output -> !(output instanceof Step step) || step.isPiecewiseLinear());
    }

    /** The same steps, with other numbers on the tape as the outputs. */
    Program giving(List<Expr> results) {
        return new Program(tape, inputs, results);
    }

    int tapeLength() {
        return tape.size();
    }

    Step step(int id) {
        return tape.get(id);
    }

    boolean isUsed(int id) {
        return lastUse[id] != UNUSED;
    }

    /** The steps whose values can be dropped once this one is known. */
    List<Step> releasedBy(Step step) {
        return step.needs().stream()
                .filter(needed -> lastUse[needed.id] == step.id)
                .distinct()
                .toList();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Program that
                && tape.size() == that.tape.size()
                && IntStream.range(0, tape.size()).allMatch(id -> tape.get(id).matches(that.tape.get(id)))
                && Step.sameReferences(outputs, that.outputs);
    }

    @Override
    public int hashCode() {
        return tape.size();
    }
}
