package io.github.nnpt.cli.internal.run;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.internal.option.TrainingOptions;
import io.github.nnpt.cli.internal.terminal.Progress;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.PolynomialJson;
import io.github.nnpt.io.internal.run.RunFolder;
import io.github.nnpt.io.internal.run.SummaryJson;
import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Problem;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stage;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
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
        settings.rounds().check(settings.start().samples());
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
        return train(stage, settings.start());
    }

    public <A, B> B train(Stage<A, B> stage, A input) {
        return orFail(apply(stage, input, settings.rounds().progress(terminal.err())));
    }

    public <T> Either<Failure, T> estimate(Stage<Problem, T> stage, Problem problem) {
        return apply(
                stage,
                problem,
                Progress.withoutPlan(
                        terminal.err(), settings.rounds().describe().size()));
    }

    private <A, B> Either<Failure, B> apply(Stage<A, B> stage, A input, Progress progress) {
        try (progress) {
            return stage.apply(input, new Context(threads, new Checkpoints(folder, progress, terminal)));
        }
    }

    /** Writes the proxy at once, then fits and writes the baseline. */
    public RunOutcome conclude(Proxy proxy, Seq<String> warnings) {
        write("proxy.json", proxy.polynomial());
        RunOutcome outcome = new RunOutcome(settings, proxy, Baseline.of(proxy.series()), warnings);
        writeBaseline(outcome.baseline().toOption().map(Baseline::polynomial));
        return outcome;
    }

    public void writeResults(Polynomial proxy, Option<Polynomial> baseline) {
        write("proxy.json", proxy);
        writeBaseline(baseline);
    }

    private void writeBaseline(Option<Polynomial> baseline) {
        baseline.onEmpty(() -> orFail(folder.remove("baseline.json")))
                .forEach(polynomial -> write("baseline.json", polynomial));
    }

    private void write(String name, Polynomial polynomial) {
        orFail(folder.write(name, out -> PolynomialJson.write(polynomial, out)));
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
        printFiles(Option.some(outcome.baselineVerdict()));
        terminal.out().flush();
        outcome.warnings().forEach(terminal::warning);
    }

    public void printFiles(Option<String> verdict) throws IOException {
        terminal.line("");
        for (String line : verdict) {
            terminal.line(line);
        }
        terminal.line("Wrote proxy.json, summary.json and report.html to " + folder.path());
    }

    @Override
    public void close() {
        threads.shutdownNow();
        folder.close();
    }
}
