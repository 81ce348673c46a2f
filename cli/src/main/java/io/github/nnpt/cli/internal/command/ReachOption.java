package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.internal.listing.ExpansionFormat;
import io.github.nnpt.cli.internal.listing.ReachListing;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.Model;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The {@code --tolerance} of {@code expand}, as a mixin. */
final class ReachOption {
    @CommandLine.Option(
            names = "--tolerance",
            paramLabel = "E",
            description = "Search how far from the point the polynomial stays within E of the model.")
    private @Nullable Double tolerance;

    /** Says in notes how far the expansion holds. Without a tolerance, that is as far as the nearest kink at most. */
    Option<ReachListing> measure(Model model, Polynomial total, ExpansionFormat format, Terminal terminal) {
        if (tolerance == null) {
            if (total.order() > 0) {
                model.nearestKink(total.center())
                        .fold(
                                failure -> Option.some("the search for the nearest kink failed: " + failure.message()),
                                kink -> kink.map(ReachListing::note))
                        .forEach(terminal::note);
            }
            return Option.none();
        }
        ReachListing listing = new ReachListing(orFail(model.reach(total, tolerance)), total.inputNames());
        terminal.note(listing.note());
        if (format == ExpansionFormat.CSV) {
            terminal.note(listing.inputsNote());
        }
        return Option.some(listing);
    }
}
