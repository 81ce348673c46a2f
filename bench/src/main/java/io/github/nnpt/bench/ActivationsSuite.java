package io.github.nnpt.bench;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.pipeline.Sampler;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stages;
import io.github.nnpt.pipeline.Trained;
import io.github.nnpt.pipeline.Training;
import io.vavr.collection.List;
import io.vavr.collection.Seq;

/** Each activation beside GELU, in the default network on five inputs, where the products hide little of its cost. */
final class ActivationsSuite implements Suite {
    private static final int ROWS = 10_000;
    private static final int INPUTS = 5;

    private static final Activation USERS =
            Activation.of("a user's x + sin²x", x -> x.plus(x.sin().times(x.sin())));

    @Override
    public String name() {
        return "activations";
    }

    @Override
    public Seq<Work> works() {
        Training training = Training.defaults().withMembers(1);
        return List.of(
                work("a trained readout", training),
                work("a solved readout", training.withReadout(Training.Readout.SOLVED)));
    }

    private static Work work(String name, Training training) {
        Seq<Activation> all = Activation.builtIn().remove(Activation.IDENTITY).append(USERS);
        return new Work(
                name,
                Double.POSITIVE_INFINITY,
                all.map(activation ->
                        Contender.java(activation.name(), () -> task(training.withActivation(activation)))),
                all.remove(Activation.GELU)
                        .map(activation -> Ratio.of(activation.name(), Activation.GELU.name())
                                .atLeast(1 / (activation.equals(USERS) ? 3 : 1.3))));
    }

    private static Task<Trained> task(Training training) {
        double[] origin = new double[INPUTS];
        Samples samples =
                Samples.draw(ROWS, Sampler.box(origin, 1), x -> Math.sin(x[0] + x[1]) + x[2] * x[3] * x[4], Seed.of(1));
        Series series = Series.of(samples, origin, Seed.of(2));
        return new Task<>(
                () -> Stages.train(training).apply(series).get(),
                trained -> trained.ensemble().members().head().network().evaluate(origin));
    }
}
