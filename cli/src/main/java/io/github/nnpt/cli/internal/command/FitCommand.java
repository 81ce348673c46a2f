package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.cli.internal.listing.FitSummary;
import io.github.nnpt.cli.internal.option.PointOption;
import io.github.nnpt.cli.internal.option.ReadingOptions;
import io.github.nnpt.cli.internal.option.TrainingOptions;
import io.github.nnpt.cli.internal.report.FitReport;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.internal.run.Settings;
import io.github.nnpt.cli.internal.run.Summary;
import io.github.nnpt.cli.internal.run.TrainingRun;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.CsvSamples;
import io.github.nnpt.io.CsvTable;
import io.github.nnpt.pipeline.Coverage;
import io.github.nnpt.pipeline.Fit;
import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stages;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = {
            "Learn the Taylor polynomial of a column of a table, to order 2 by default, with standard errors.",
            "An interrupted run resumes when the same command is given again."
        },
        footer = {"%nExample:", "  nnpt fit data.csv --target energy --inputs x,y --at=1.5,0 --order 3"})
public final class FitCommand implements Action {
    @Parameters(
            index = "0",
            paramLabel = "TABLE",
            description = "Text, .xlsx, .npy or .npz, with a row for each sample.")
    private Path dataFile = Path.of("");

    @Option(
            names = "--target",
            paramLabel = "COLUMN",
            required = true,
            description = "The column to learn, by name or by number from 1. Repeat the option for several.")
    private String[] targets = {};

    @Option(
            names = "--inputs",
            paramLabel = "a,b,...",
            description = "The columns that it depends on. Default: all other columns of numbers.")
    private @Nullable String inputs;

    @Mixin
    private PointOption at = new PointOption();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Mixin
    private TrainingOptions options = new TrainingOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        options.check();
        int order = options.order(2, 0);
        Seq<String> targetNames = Vector.of(targets);
        io.vavr.control.Option<Seq<String>> inputNames =
                io.vavr.control.Option.of(inputs).map(FitCommand::names);
        CsvTable table = reading.read(dataFile, inputNames.map(targetNames::appendAll));
        CsvSamples data = orFail(CsvSamples.of(table, targetNames, inputNames));
        double[] center = at.point(data.samples().inputNames(), dataFile.toString(), terminal::note);
        Series start = orFail(Places.catching(dataFile, () -> Series.of(data.samples(), center, options.seed())));
        Plan plan = Fit.plan(start.samples(), order).map(options::adjust);
        Settings settings = new Settings(arguments(center, order), LinkedHashMap.empty(), plan, start);

        try (TrainingRun run = new TrainingRun(settings, options, "fit-" + stem(), terminal)) {
            data.notes().forEach(terminal::note);
            Seq<String> advice = advice(start, order);
            // Said before the training too, so that the user need not wait for a result that is of no use.
            advice.forEach(terminal::note);
            Proxy proxy = run.train(plan.then(Stages.assemble()));
            RunOutcome outcome = run.conclude(proxy, proxy.warnings().appendAll(advice));
            run.writeSummary(Summary.of(outcome).put("notes", data.notes()));
            run.writeReport(
                    new FitReport(outcome, data.notes()).page(run.context()).html());
            FitSummary.print(proxy, terminal);
            run.printEnding(outcome);
        }
        return SUCCESS;
    }

    /** Commas separate names, except within brackets, as in {@code f(x,y)}. */
    private static Seq<String> names(String list) {
        return Vector.of(list.split(",(?![^(\\[]*[)\\]])", -1));
    }

    private Seq<String> advice(Series start, int order) {
        Coverage coverage = Coverage.of(start.samples(), start.center(), order);
        if (coverage.surroundsPoint()) {
            return Vector.empty();
        }
        String cause = at.isGiven()
                ? "the samples do not surround the point of --at"
                : "without --at the expansion is about the origin, which is outside the samples or on their edge";
        return Vector.of(cause + "; a point that would serve is " + atOption(coverage.middle()));
    }

    private static String atOption(double[] point) {
        return Vector.ofAll(point)
                .map(x -> x.toString().replaceFirst("\\.0(?=E|$)", "").replace('E', 'e'))
                .mkString("--at=", ",", "");
    }

    private Seq<String> arguments(double[] center, int order) {
        return Vector.of("fit", dataFile.toString())
                .appendAll(Vector.of(targets).map(target -> "--target=" + target))
                .appendAll(io.vavr.control.Option.of(inputs).map(list -> "--inputs=" + list))
                .appendAll(at.isGiven() ? Vector.of(atOption(center)) : Vector.empty())
                .appendAll(reading.arguments())
                .appendAll(options.arguments(order));
    }

    private String stem() {
        return String.valueOf(dataFile.getFileName())
                .replaceFirst("\\.[^.]*$", "")
                .replaceAll("[^\\p{L}\\p{N}_.-]+", "_");
    }
}
