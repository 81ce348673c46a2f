package io.github.nnpt.cli.internal.run;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.internal.option.ColumnOptions;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.internal.polynomial.Regression;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * What {@code fit} ends with.
 *
 * @param training only for the method of the networks
 */
public record FitOutcome(
        Settings settings,
        ColumnOptions.Data data,
        Estimate estimate,
        Option<Place> extremum,
        Option<RunOutcome> training,
        Seq<String> warnings) {
    /** Where a minimum or a maximum lies. */
    public record Place(String kind, Seq<Double> coordinates, Option<Seq<Double>> standardErrors) {}

    public Polynomial polynomial() {
        return training.fold(estimate::polynomial, trained -> trained.proxy().polynomial());
    }

    /** The estimators' least-squares polynomial on all rows. */
    public Option<Estimate> baseline() {
        return estimate.by(Regression.GLOBAL);
    }
}
