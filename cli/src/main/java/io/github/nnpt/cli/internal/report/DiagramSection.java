package io.github.nnpt.cli.internal.report;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.internal.report.Page.Card;
import io.github.nnpt.cli.internal.report.Page.Section;
import io.github.nnpt.graphs.Drawing;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;

/** The part of a report that draws the diagrams behind the coefficients. */
final class DiagramSection {
    private static final int SHOWN_PER_ORDER = 10;

    /** Beyond it the forests run into thousands, and the report would take longer than the training. */
    private static final int HIGHEST_ORDER = 8;

    private DiagramSection() {}

    static Section of(Proxy proxy, Context context) {
        return new Section(
                "Which diagrams carry the coefficients",
                Failure.<Seq<Weight>>catching(() -> weights(proxy, context))
                        .fold(
                                failure -> Vector.of(Page.text("They are not drawn: " + failure.message() + ".")),
                                DiagramSection::blocks));
    }

    private static Seq<Weight> weights(Proxy proxy, Context context) {
        Require.that(proxy.polynomial().order() <= HIGHEST_ORDER, "there are too many beyond order %d", HIGHEST_ORDER);
        return new Diagnostics(proxy).weights(context);
    }

    private static Seq<Block> blocks(Seq<Weight> weights) {
        if (weights.isEmpty()) {
            return Vector.of(Page.text("None: the polynomial is a constant."));
        }
        return weights.groupBy(weight -> weight.forest().order())
                .toVector()
                .sortBy(order -> order._1)
                .map(order -> gallery(order._1, order._2))
                .prepend(Page.text("A network's derivatives of order N are a sum of diagrams with N vertices. The"
                        + " percentage is a diagram's projection on that sum, over all members and rounds, so an order"
                        + " adds up to 100%. Its size is its norm over that of the sum: sizes above 1 mean that diagrams"
                        + " cancel. The split describes these networks; only the sum describes the function."));
    }

    private static Block gallery(int order, Seq<Weight> weights) {
        Seq<Weight> present = weights.filter(weight -> weight.size() > 0);
        String selection = "";
        if (present.size() > SHOWN_PER_ORDER) {
            selection = ": the " + SHOWN_PER_ORDER + " largest of " + weights.size();
        } else if (present.size() < weights.size()) {
            selection = ": " + present.size() + " of " + weights.size() + "; the rest vanish in these networks";
        }
        return Page.gallery(
                "Order " + order + selection,
                present.take(SHOWN_PER_ORDER)
                        .map(weight -> new Card(
                                Drawing.inlineSvg(weight.forest()),
                                weight.forest().toString(),
                                Page.number(100 * weight.share(), share -> String.format(Locale.ROOT, "%.1f%%", share)),
                                Page.number(weight.size(), size -> String.format(Locale.ROOT, "%.3g", size)))));
    }
}
