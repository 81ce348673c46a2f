package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.cli.internal.listing.BornSummary;
import io.github.nnpt.cli.internal.listing.ProbeTables;
import io.github.nnpt.cli.internal.option.TrainingOptions;
import io.github.nnpt.cli.internal.report.BornReport;
import io.github.nnpt.cli.internal.run.RepeatedRounds;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.internal.run.Settings;
import io.github.nnpt.cli.internal.run.TrainingRun;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.physics.BornResult;
import io.github.nnpt.physics.BornSeries;
import io.github.nnpt.physics.BornStudy;
import io.github.nnpt.pipeline.MirroredPart;
import io.github.nnpt.pipeline.Probing;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.internal.kaczmarz.HermiteTrainer;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "born",
        description = {
            "Learn the Born series of the scattering length from samples, and compare it with the exact one.",
            "An interrupted run resumes when the same command is given again."
        },
        footer = {
            "%nExamples:",
            "  nnpt born",
            "  nnpt born --recipe precise",
            "  nnpt born --recipe paper --members 10 --out results"
        })
public final class BornCommand implements Action {
    /** The fifth order has more terms than a part may have. */
    private static final int MAX_PRECISE_ORDER = 4;

    private static final int STEPS = 32;

    enum Recipe {
        REFINED,
        PAPER,
        PRECISE
    }

    @CommandLine.Option(
            names = "--recipe",
            paramLabel = "refined|paper|precise",
            description = "refined (the default) goes to order 3 in under a minute; paper trains 100 members for each"
                    + " of 2 orders, in some minutes; precise goes to order 3 or 4 with all the digits that rounding"
                    + " leaves.")
    private Recipe recipe = Recipe.REFINED;

    @Mixin
    private TrainingOptions options = new TrainingOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        options.check();
        if (recipe == Recipe.PRECISE) {
            probe(terminal);
        } else {
            study(terminal);
        }
        return SUCCESS;
    }

    private void study(Terminal terminal) throws IOException {
        BornStudy usual =
                recipe == Recipe.PAPER ? BornStudy.paper(options.order(2, 1)) : BornStudy.refined(options.order(3, 1));
        BornStudy study = usual.withPlan(usual.plan().map(options::adjust)).withSeed(options.seed());
        String name = Settings.word(recipe);
        Settings settings = new Settings(
                arguments(study.plan().order()),
                LinkedHashMap.of("recipe", name, "sampler", study.sampler().toString()),
                study.plan(),
                study.series());

        try (TrainingRun run = new TrainingRun(settings, options, "born-" + name, terminal)) {
            BornResult result = run.train(study.stage());
            RunOutcome outcome = run.conclude(result.proxy(), result.proxy().warnings());
            finish(run, new BornSummary(outcome, result, Option.none()), terminal);
        }
    }

    private void probe(Terminal terminal) throws IOException {
        int order = options.order(3, 1, MAX_PRECISE_ORDER);
        int epochs = options.epochsAlone("--recipe precise", HermiteTrainer.EPOCHS);
        Seq<MirroredPart> parts = orFail(Probing.sample(order).apply(BornSeries.blackBox(STEPS, options.seed())));
        Settings settings = new Settings(
                arguments(order),
                LinkedHashMap.of("recipe", "precise", "sampler", "mirrored pairs"),
                new RepeatedRounds(order, epochs),
                parts.last().series());

        try (TrainingRun run = new TrainingRun(settings, options, "born-precise", terminal)) {
            Proxy proxy = run.train(Probing.refine(epochs), parts);
            run.writeResults(proxy.polynomial(), Option.none());
            BornResult result = BornResult.of(proxy);
            RunOutcome outcome =
                    new RunOutcome(settings, proxy, Either.left("the precise recipe fits none"), proxy.warnings());
            ProbeTables tables = new ProbeTables(result, parts.map(MirroredPart::neighborhood));
            finish(run, new BornSummary(outcome, result, Option.some(tables)), terminal);
        }
    }

    private Seq<String> arguments(int order) {
        return options.arguments(order).prependAll(Vector.of("born", "--recipe", Settings.word(recipe)));
    }

    private static void finish(TrainingRun run, BornSummary summary, Terminal terminal) throws IOException {
        run.writeSummary(summary.json());
        run.writeReport(new BornReport(summary).page(run.context()).html());
        summary.print(terminal);
        run.printEnding(summary.outcome());
    }
}
