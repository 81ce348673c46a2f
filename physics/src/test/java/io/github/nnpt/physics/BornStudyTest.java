package io.github.nnpt.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Probing;
import io.github.nnpt.pipeline.Sampler;
import io.github.nnpt.pipeline.Seed;
import org.junit.jupiter.api.Test;

/** Both recipes end to end, on small networks. */
class BornStudyTest {

    private static BornResult run(BornStudy study) {
        Plan small = study.plan()
                .map(training ->
                        training.withMembers(2).withEpochs(20).withArchitecture(Architecture.fixed(48, 48, 48, 48)));
        return study.withPlan(small).withTestRows(300).run(Context.sequential()).get();
    }

    @Test
    void thePaperRecipeLearnsTheFirstTwoBornTerms() {
        BornResult result = run(BornStudy.paper(2));

        // The bounds that the full study is held to.
        assertThat(result.alpha().mean()).isCloseTo(2.93595e-5, withinPercentage(2));
        assertThat(result.beta().get().mean()).isCloseTo(-2.79972e-8, withinPercentage(20));
        assertThat(result.rays()).hasSize(2).allMatch(ray -> ray.points().size() == 100 && ray.worstError(1) < 0.03);
        assertThat(result.intercept()).isEqualTo(new Spread(0, 0));
        assertThat(result.proxy().warnings()).anyMatch(warning -> warning.contains("collinear"));
    }

    @Test
    void theRefinedRecipeReachesTheThirdOrderWithoutTheArtefact() {
        BornResult result = run(BornStudy.refined(3)
                .withSampler(Sampler.around(new double[8], 0.5))
                .withTrainingRows(8000));

        // Ten times the bounds of the full study, which trains far longer.
        assertThat(result.relativeError(1)).isLessThan(1e-5);
        assertThat(result.relativeError(2)).isLessThan(3e-3);
        assertThat(result.relativeError(3)).isLessThan(1e-1);
        assertThat(result.diagonalArtefact().get()).isLessThan(3e-3);
        assertThat(result.proxy().warnings()).isEmpty();
    }

    @Test
    void probingOneStepGivesTheSeriesOfTheSquareWell() {
        BornResult result = BornResult.of(
                Probing.expand(3).apply(BornSeries.blackBox(1, Seed.of(5))).get());

        assertThat(result.proxy().polynomial().coefficients(0))
                .containsExactly(new double[] {0, 1.0 / 3, -2.0 / 15, 17.0 / 315}, within(1e-8));
        assertThat(result.relativeError(1)).isLessThan(1e-14);
    }

    @Test
    void thePaperRecipeHasThePapersSize() {
        BornStudy paper = BornStudy.paper(2);

        assertThat(paper.plan().entries().map(entry -> entry.training().members()))
                .containsExactly(100, 100);
        assertThat(new int[] {paper.trainingRows(), paper.testRows()}).containsExactly(30_000, 3000);
    }
}
