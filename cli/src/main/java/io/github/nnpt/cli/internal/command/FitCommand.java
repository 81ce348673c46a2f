package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.cli.internal.listing.Figures;
import io.github.nnpt.cli.internal.listing.FitSummary;
import io.github.nnpt.cli.internal.option.ColumnOptions;
import io.github.nnpt.cli.internal.option.PointOption;
import io.github.nnpt.cli.internal.option.ReadingOptions;
import io.github.nnpt.cli.internal.option.TrainingOptions;
import io.github.nnpt.cli.internal.report.FitReport;
import io.github.nnpt.cli.internal.run.FitOutcome;
import io.github.nnpt.cli.internal.run.FitRecord;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.internal.run.Settings;
import io.github.nnpt.cli.internal.run.TrainingRun;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.pipeline.Coverage;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.Estimators;
import io.github.nnpt.pipeline.Extremum;
import io.github.nnpt.pipeline.Fit;
import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Problem;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stage;
import io.github.nnpt.pipeline.Stages;
import io.github.nnpt.pipeline.internal.Faults;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = {
            "Learn the Taylor polynomial of a column of a table, to order 2 by default, with standard errors.",
            "An interrupted run resumes when the same command is given again."
        },
        footer = {"%nExample:", "  nnpt fit data.csv --target energy --inputs x,y --at=1.5,0 --order 3"})
public final class FitCommand implements Action {
    enum Method {
        AUTO,
        POLYNOMIAL,
        NETWORKS
    }

    @Parameters(
            index = "0",
            paramLabel = "TABLE",
            description = "Text, .xlsx, .npy or .npz, with a row for each sample.")
    private Path dataFile = Path.of("");

    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @CommandLine.Option(
            names = "--method",
            paramLabel = "auto|polynomial|networks",
            description =
                    "auto (the default) blends whichever estimators can win. networks is four rounds of AdamW ensembles; --members, --epochs and --hidden imply it.")
    private Method method = Method.AUTO;

    @Mixin
    private PointOption at = new PointOption();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Mixin
    private TrainingOptions options = new TrainingOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        Faults.requireNone(
                options::check,
                () -> Require.that(
                        method != Method.POLYNOMIAL || !options.shapesNetworks(),
                        "--method polynomial has no use for --members, --epochs or --hidden"),
                () -> Require.that(
                        !usesNetworks() || !columns.hasExtras(),
                        "--sigma, --gradient and --forces need --method auto or polynomial, without --members, --epochs and --hidden"));
        ColumnOptions.Data data = columns.read(dataFile, reading);
        double[] center = center(data.samples(), terminal);
        Problem problem =
                orFail(Places.catching(dataFile, () -> data.problem(center, options.order(2, 0), options.seed())));
        FitOutcome outcome =
                usesNetworks() ? byNetworks(data, problem, terminal) : byEstimators(data, problem, terminal);
        terminal.out().flush();
        outcome.warnings().forEach(terminal::warning);
        return SUCCESS;
    }

    private boolean usesNetworks() {
        return method == Method.NETWORKS || options.shapesNetworks();
    }

    /** The search for an extremum needs none, and gets the means. */
    private double[] center(Samples samples, Terminal terminal) {
        double[] means = IntStream.range(0, samples.inputs())
                .mapToDouble(k -> Statistics.mean(Columns.input(samples, k)))
                .toArray();
        return at.word("mean", "min", "max").isDefined()
                ? means
                : at.point(samples.inputNames(), means, dataFile.toString(), terminal::note);
    }

    private Option<Stage<Problem, Extremum>> search(Stage<Problem, Estimate> estimator) {
        return at.word("min", "max")
                .map(word -> word.equals("min") ? Estimators.atMinimum(estimator) : Estimators.atMaximum(estimator));
    }

    private FitOutcome byEstimators(ColumnOptions.Data data, Problem problem, Terminal terminal) throws IOException {
        Stage<Problem, Estimate> estimator = method == Method.POLYNOMIAL ? Estimators.polynomial() : Estimators.best();
        orFail(problem.check().mapLeft(this::inFile));
        // The series only names the run, as it does for the networks, so that both methods can share a folder.
        Series start = Failure.<Series>catching(() -> Series.of(problem.samples(), problem.center(), problem.seed()))
                .getOrElse(() -> Series.of(problem.samples(), problem.samples(), problem.center(), problem.seed()));
        Settings settings = settings(data, start, problem.order());
        try (TrainingRun run = new TrainingRun(settings, options, "fit-" + stem(), terminal)) {
            data.notes().forEach(terminal::note);
            Seq<String> advice = advice(problem.samples(), problem, terminal);
            Option<Extremum> extremum = search(estimator)
                    .map(stage -> orFail(run.estimate(stage, problem).mapLeft(this::inFile)));
            Estimate estimate = extremum.map(Extremum::estimate)
                    .getOrElse(() -> orFail(run.estimate(estimator, problem).mapLeft(this::inFile)));
            FitOutcome outcome = new FitOutcome(
                    settings,
                    data,
                    estimate,
                    extremum.map(found -> place(found)),
                    Option.none(),
                    estimate.warnings().appendAll(advice));
            run.writeResults(estimate.polynomial(), outcome.baseline().map(Estimate::polynomial));
            return finish(run, outcome, terminal);
        }
    }

    private FitOutcome byNetworks(ColumnOptions.Data data, Problem given, Terminal terminal) throws IOException {
        Option<Extremum> extremum = search(Estimators.polynomial())
                .map(stage -> orFail(stage.apply(given).mapLeft(this::inFile)));
        Problem problem = extremum.fold(() -> given, found -> found.estimate().problem());
        Series start =
                orFail(Places.catching(dataFile, () -> Series.of(problem.samples(), problem.center(), problem.seed())));
        Settings settings = settings(data, start, problem.order());
        try (TrainingRun run = new TrainingRun(settings, options, "fit-" + stem(), terminal)) {
            data.notes().forEach(terminal::note);
            Seq<String> advice = advice(start.samples(), problem, terminal);
            Proxy proxy = run.train(plan(start, problem.order()).then(Stages.assemble()));
            RunOutcome trained = run.conclude(proxy, proxy.warnings().appendAll(advice));
            return finish(
                    run,
                    new FitOutcome(
                            settings,
                            data,
                            Estimate.of(problem, proxy),
                            extremum.map(found -> place(found)),
                            Option.some(trained),
                            trained.warnings()),
                    terminal);
        }
    }

    private FitOutcome.Place place(Extremum found) {
        return new FitOutcome.Place(
                (found.local() ? "local " : "") + (at.word("min").isDefined() ? "minimum" : "maximum"),
                found.place(),
                found.standardErrors());
    }

    private Failure inFile(Failure failure) {
        return failure.kind() == Failure.Kind.BAD_INPUT ? failure.at(dataFile.toString()) : failure;
    }

    private static FitOutcome finish(TrainingRun run, FitOutcome outcome, Terminal terminal) throws IOException {
        run.writeSummary(FitRecord.of(outcome));
        run.writeReport(new FitReport(outcome).page(run.context()).html());
        new FitSummary(outcome).print(terminal);
        run.printFiles(outcome.training().map(RunOutcome::baselineVerdict));
        return outcome;
    }

    private Settings settings(ColumnOptions.Data data, Series start, int order) {
        Seq<String> arguments = Vector.of("fit", dataFile.toString())
                .appendAll(columns.arguments())
                .appendAll(Option.when(
                        at.isGiven(),
                        () -> at.word("min", "max").fold(() -> atOption(start.center()), word -> "--at=" + word)))
                .appendAll(Option.when(method != Method.AUTO, "--method=" + Settings.word(method)))
                .appendAll(reading.arguments())
                .appendAll(options.arguments(order));
        Map<String, String> particulars = LinkedHashMap.<String, String>empty()
                .merge(at.word("min", "max").toMap(word -> "extremum", word -> word))
                .merge(Option.when(!data.uncertainties().isEmpty(), data::uncertainties)
                        .toMap(all -> "uncertainties", Settings::digest))
                .merge(data.slopes().toMap(all -> "slopes", all -> Settings.digest(Vector.of(all))));
        return new Settings(arguments, particulars, plan(start, order), start);
    }

    private Plan plan(Series start, int order) {
        return Fit.plan(start.samples(), order).map(options::adjust);
    }

    /** It is said before the work too, so that the user need not wait for a result that is of no use. */
    private Seq<String> advice(Samples samples, Problem problem, Terminal terminal) {
        Coverage coverage = Coverage.of(samples, problem.center(), problem.order());
        if (coverage.surroundsPoint() || at.word("min", "max").isDefined()) {
            return Vector.empty();
        }
        String cause = at.isGiven()
                ? "the samples do not surround the point of --at"
                : "without --at the expansion is about the origin, which is outside the samples or on their edge";
        return Vector.of(cause + "; a point that would serve is " + atOption(coverage.middle()))
                .peek(terminal::note);
    }

    private static String atOption(double[] point) {
        return Vector.ofAll(point).map(Figures::exact).mkString("--at=", ",", "");
    }

    private String stem() {
        return String.valueOf(dataFile.getFileName())
                .replaceFirst("\\.[^.]*$", "")
                .replaceAll("[^\\p{L}\\p{N}_.-]+", "_");
    }
}
