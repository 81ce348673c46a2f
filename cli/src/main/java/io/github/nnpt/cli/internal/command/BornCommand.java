package io.github.nnpt.cli.internal.command;

import io.github.nnpt.cli.internal.listing.BornSummary;
import io.github.nnpt.cli.internal.option.TrainingOptions;
import io.github.nnpt.cli.internal.report.BornReport;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.internal.run.Settings;
import io.github.nnpt.cli.internal.run.TrainingRun;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.physics.BornResult;
import io.github.nnpt.physics.BornStudy;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Vector;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "born",
        description = {
            "Learn the Born series of the scattering length from samples, and compare it with the exact one.",
            "An interrupted run resumes when the same command is given again."
        },
        footer = {"%nExamples:", "  nnpt born", "  nnpt born --recipe paper --members 10 --out results"})
public final class BornCommand implements Action {
    enum Recipe {
        REFINED,
        PAPER
    }

    @Option(
            names = "--recipe",
            paramLabel = "refined|paper",
            description = "refined (the default) goes to order 3 in under a minute; paper trains 100 members for each"
                    + " of 2 orders, in some minutes.")
    private Recipe recipe = Recipe.REFINED;

    @Mixin
    private TrainingOptions options = new TrainingOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        options.check();
        BornStudy usual =
                recipe == Recipe.PAPER ? BornStudy.paper(options.order(2, 1)) : BornStudy.refined(options.order(3, 1));
        BornStudy study = usual.withPlan(usual.plan().map(options::adjust)).withSeed(options.seed());
        String name = Settings.word(recipe);
        Settings settings = new Settings(
                options.arguments(study.plan().order()).prependAll(Vector.of("born", "--recipe", name)),
                LinkedHashMap.of("recipe", name, "sampler", study.sampler().toString()),
                study.plan(),
                study.series());

        try (TrainingRun run = new TrainingRun(settings, options, "born-" + name, terminal)) {
            BornResult result = run.train(study.stage());
            RunOutcome outcome = run.conclude(result.proxy(), result.proxy().warnings());
            BornSummary summary = new BornSummary(outcome, result);
            run.writeSummary(summary.json());
            run.writeReport(new BornReport(outcome, result).page(run.context()).html());
            summary.print(terminal);
            run.printEnding(outcome);
        }
        return SUCCESS;
    }
}
