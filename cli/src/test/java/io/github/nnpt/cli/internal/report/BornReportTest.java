package io.github.nnpt.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.cli.Run;
import io.github.nnpt.cli.internal.listing.BornSummary;
import io.github.nnpt.cli.internal.report.Markup.Reading;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.internal.run.Settings;
import io.github.nnpt.physics.BornResult;
import io.github.nnpt.physics.BornStudy;
import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.Context;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BornReportTest {
    private static Markup page;

    @BeforeAll
    static void runWithoutBaseline() throws IOException {
        BornStudy usual = BornStudy.paper(2).withTrainingRows(200).withTestRows(50);
        BornStudy study = usual.withPlan(usual.plan()
                .map(training -> training.withMembers(3).withEpochs(1).withArchitecture(Architecture.fixed(4, 4))));
        Settings settings =
                new Settings(Vector.of("born", "--seed", "1"), LinkedHashMap.empty(), study.plan(), study.series());
        BornResult result =
                study.stage().apply(settings.start(), Context.sequential()).get();
        RunOutcome outcome = new RunOutcome(settings, result.proxy(), Either.left("too large"), Vector.of("a < b"));
        page = Markup.ofReport(new BornReport(new BornSummary(outcome, result, Option.none()))
                .page(Context.sequential())
                .html());
    }

    @Test
    void leadsWithTheWarningsAndEndsWithTheCommandAndThePaper() {
        assertThat(page.all("header").single().texts("li")).containsExactly("a < b");
        assertThat(page.texts("pre")).containsExactly("nnpt born --seed 1");
        assertThat(page.texts("footer").single()).contains("independent implementation", "arXiv:2009.03192");
        assertThat(page.text()).contains("There is no least-squares baseline: too large.");
    }

    @Test
    void setsOurNumbersBesideThePapers() {
        assertThat(page.rows()).contains(Vector.of("intercept", "0 by construction", "0", "(−1.5 ± 2.4) × 10⁻⁴"));
        assertThat(page.rows().filter(row -> row.contains("α")).single().drop(2))
                .containsExactly("2.935951 × 10⁻⁵", "(2.83 ± 0.17) × 10⁻⁵");
        assertThat(page.rows().filter(row -> row.contains("MAPE of round 2")).single())
                .endsWith("0.438%");
    }

    @Test
    void drawsTheExactGradientAtTheIntegralOfRSquaredOverEachStep() {
        Markup figure = page.drawing("The gradient");
        Seq<Reading> exact = figure.read(0);
        Seq<Double> heights = Vector.range(0, 4).flatMap(figure::read).map(Reading::y);
        // Positions are rounded to 0.1 of an axis of 192; this allows half a unit of the traces' own range.
        double tolerance = (heights.max().get() - heights.min().get()) / 384;
        assertThat(exact).hasSize(32);
        exact.forEachWithIndex((point, k) -> {
            assertThat(point.x()).isCloseTo(k + 1, within(0.05));
            assertThat(point.y()).isCloseTo((Math.pow(k + 1, 3) - Math.pow(k, 3)) / (3 * 32768), within(tolerance));
        });
    }

    @Test
    void theThreeHessiansShareOneScale() {
        Seq<Seq<String>> scales = page.groups("scale").map(scale -> scale.texts("text"));
        assertThat(scales).hasSize(3).containsOnly(scales.head());
        // The exact Hessian is negative everywhere, so no cell is more red than blue.
        assertThat(page.drawing("Hessian: exact").groups("cells").single().all("path"))
                .hasSizeGreaterThan(10)
                .map(path ->
                        Integer.parseInt(path.element().getAttribute("fill").substring(1), 16))
                .allMatch(colour -> (colour >> 16) <= (colour & 0xff));
    }

    @Test
    void theCommandWritesAReportAtTheFirstOrderWithOneMember(@TempDir Path out) throws IOException {
        Run.nnpt("born", "--order", 1, "--members", 1, "--epochs", 1, "--hidden", 4, "--out", out)
                .succeeds();
        Markup report = Markup.ofReport(Files.readString(out.resolve("report.html")));
        assertThat(report.groups("scale")).hasSize(2);
        assertThat(report.text()).contains("A single member gives no error bars", "stops at the first order");
    }
}
