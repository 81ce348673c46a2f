package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.pipeline.Training.Intercept;
import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.training.ForwardPass;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Finishes a trained network by ridge regression on its last layer, judged on rows that it has not seen.
 *
 * <p>On clean samples a weak ridge removes the smooth error that gradient descent leaves, which all members share and
 * their spread cannot show. On noisy ones a strong ridge towards zero removes what was learned of the noise.
 */
final class ReadoutSolver {
    private static final int MAX_ROWS = 20_000;

    /** The solves take the cube of this. A wider layer is left as it was trained. */
    private static final int MAX_WIDTH = 512;

    /** Ridges to try, as fractions of the trace. Below the last, rounding errors in the Gram matrix take over. */
    private static final Seq<Double> RIDGES = Vector.rangeClosed(-14, 2).map(power -> StrictMath.pow(10, power));

    private final TrainingSet set;
    private final Seq<Layer> hidden;
    private final int width;
    private final double[] anchor;
    private final double constant;

    /** For each output, its weights and then its bias. */
    private final Seq<RealVector> trained;

    private ReadoutSolver(Mlp network, TrainingSet set, Intercept intercept) {
        Layer last = network.layers().last();
        double[] bias = last.bias();
        this.set = set;
        this.hidden = network.layers().init();
        this.width = last.inputs();
        this.anchor = intercept == Intercept.ZERO ? Mlp.of(hidden).evaluate(new double[set.inputs]) : new double[width];
        this.constant = intercept == Intercept.LEARNED ? 1 : 0;
        this.trained = Vector.of(last.weights()).zipWithIndex((row, n) -> new ArrayRealVector(row).append(bias[n]));
    }

    /** The network is in scaled units. Both sets of rows come in random sequence. */
    static Mlp solve(Mlp network, TrainingSet set, int[] seen, int[] unseen, Intercept intercept) {
        Layer last = network.layers().last();
        if (last.inputs() > MAX_WIDTH || unseen.length == 0) {
            return network;
        }
        ReadoutSolver solver = new ReadoutSolver(network, set, intercept);
        Seq<NormalEquations> fitting = solver.equations(seen);
        Seq<NormalEquations> judging = solver.equations(unseen);
        double[][] weights = new double[set.outputs][];
        double[] bias = new double[set.outputs];
        for (int n = 0; n < set.outputs; n++) {
            RealVector solved = solver.best(solver.trained.get(n), fitting.get(n), judging.get(n));
            weights[n] = solved.getSubVector(0, solver.width).toArray();
            bias[n] = solved.getEntry(solver.width);
        }
        return Mlp.of(solver.hidden.append(Layer.of(weights, bias, last.activations())));
    }

    /** For each output, the equations of the step from its trained weights. */
    private Seq<NormalEquations> equations(int[] rows) {
        Seq<NormalEquations> equations = Vector.fill(set.outputs, () -> new NormalEquations(width + 1));
        double[] features = new double[width + 1];
        ForwardPass.run(hidden, Math.min(rows.length, MAX_ROWS), i -> set.point(rows[i]), (neurons, i) -> {
            Arrays.setAll(features, m -> m < width ? neurons[m] - anchor[m] : constant);
            for (int n = 0; n < set.outputs; n++) {
                double prediction = trained.get(n).dotProduct(new ArrayRealVector(features, false));
                equations.get(n).add(features, set.target(rows[i], n) - prediction, set.weight(rows[i], n));
            }
        });
        return equations;
    }

    private RealVector best(RealVector weights, NormalEquations fitting, NormalEquations judging) {
        RealMatrix gram = fitting.gram(width + 1);
        RealVector moments = fitting.moments(width + 1);
        RealMatrix judgeGram = judging.gram(width + 1);
        RealVector judgeMoments = judging.moments(width + 1).mapMultiply(2);
        Seq<RealVector> steps = RIDGES.map(ridge -> ridge * gram.getTrace())
                .flatMap(ridge -> NormalEquations.solver(
                                gram.add(MatrixUtils.createRealIdentityMatrix(width + 1)
                                        .scalarMultiply(ridge)),
                                0)
                        .toVector()
                        .flatMap(solver -> Vector.of(moments, moments.subtract(weights.mapMultiply(ridge)))
                                .map(solver::solve)));
        Option<RealVector> best = steps.prepend(weights.mapMultiply(0))
                .minBy((RealVector step) ->
                        step.dotProduct(judgeGram.operate(step).subtract(judgeMoments)));
        return best.map(weights::add).getOrElse(weights);
    }
}
