package io.github.nnpt.cli.internal.run;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.cli.internal.option.TrainingOptions;
import io.github.nnpt.cli.internal.terminal.Progress;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.PolynomialJson;
import io.github.nnpt.io.internal.run.RunFolder;
import io.github.nnpt.io.internal.run.SummaryJson;
import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stage;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The effects around a run of the pipeline: its folder, its threads and its progress. */
public final class TrainingRun implements AutoCloseable {
    private final Settings settings;
    private final Terminal terminal;
    private final RunFolder folder;
    private final ExecutorService threads;

    /** Refuses a plan that is too large and a folder that cannot be used, before any training. */
    public TrainingRun(Settings settings, TrainingOptions options, String usualFolder, Terminal terminal) {
        orFail(settings.plan().check(settings.start().samples()));
        Path path = options.out(usualFolder);
        Map<String, String> identity = settings.identity();
        this.settings = settings;
        this.terminal = terminal;
        // Even with --force the same run resumes, so that repeating a command never loses work.
        Either<Failure, RunFolder> resumed = RunFolder.open(path, identity, RunFolder.Mode.RESUME);
        this.folder = orFail(
                resumed.isLeft() && options.force() ? RunFolder.open(path, identity, RunFolder.Mode.REPLACE) : resumed);
        this.threads = Executors.newFixedThreadPool(options.threads());
    }

    public <T> T train(Stage<Series, T> stage) {
        try (Progress progress = Progress.of(settings.plan(), terminal.err())) {
            return orFail(
                    stage.apply(settings.start(), new Context(threads, new Checkpoints(folder, progress, terminal))));
        }
    }

    /** Writes the proxy at once, then fits and writes the baseline. */
    public RunOutcome conclude(Proxy proxy, Seq<String> warnings) {
        orFail(folder.write("proxy.json", out -> PolynomialJson.write(proxy.polynomial(), out)));
        RunOutcome outcome = new RunOutcome(settings, proxy, Baseline.of(proxy.series()), warnings);
        orFail(outcome.baseline()
                .fold(
                        reason -> folder.remove("baseline.json"),
                        baseline -> folder.write(
                                "baseline.json", out -> PolynomialJson.write(baseline.polynomial(), out))));
        return outcome;
    }

    /** For work after the training. */
    public Context context() {
        return Context.on(threads);
    }

    public void writeSummary(Map<String, Object> summary) {
        orFail(folder.write("summary.json", SummaryJson.content(summary)));
    }

    public void writeReport(String html) {
        orFail(folder.write("report.html", out -> out.write(html)));
    }

    /** The last lines on the screen. Warnings come last, where they are seen. */
    public void printEnding(RunOutcome outcome) throws IOException {
        terminal.line("");
        terminal.line(outcome.baselineVerdict());
        terminal.line("Wrote proxy.json, summary.json, report.html and members/ to " + folder.path());
        terminal.out().flush();
        outcome.warnings().forEach(terminal::warning);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        folder.close();
    }
}
