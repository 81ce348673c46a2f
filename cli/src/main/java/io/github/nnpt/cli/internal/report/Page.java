package io.github.nnpt.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import io.github.nnpt.cli.internal.listing.Figures;
import io.github.nnpt.cli.internal.run.Settings;
import io.github.nnpt.cli.internal.terminal.Version;
import io.github.nnpt.cli.plot.Text;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;

/** The content of report.html. Every string is plain text, which the template escapes, except the drawings. */
public record Page(String title, String lead, Settings settings, Seq<String> warnings, Seq<Section> sections) {
    static final String NO_VALUE = "–";

    record Section(String heading, Seq<Block> blocks) {
        static Section of(String heading, Block... blocks) {
            return new Section(heading, Vector.of(blocks));
        }
    }

    /** One of four things, in the form that a template can tell apart. */
    record Block(Option<String> text, Option<Table> table, Option<Figure> figure, Option<Gallery> gallery) {}

    record Table(Seq<String> header, Seq<Seq<String>> rows) {}

    record Figure(String caption, Seq<String> drawings) {}

    record Gallery(String label, Seq<Card> cards) {}

    record Card(String drawing, String name, String share, String size) {}

    static Block text(String text) {
        return new Block(Option.some(text), Option.none(), Option.none(), Option.none());
    }

    static Block table(Seq<Seq<String>> rows, String... header) {
        return new Block(Option.none(), Option.some(new Table(Vector.of(header), rows)), Option.none(), Option.none());
    }

    static Block figure(String caption, Seq<String> drawings) {
        return new Block(Option.none(), Option.none(), Option.some(new Figure(caption, drawings)), Option.none());
    }

    static Block gallery(String label, Seq<Card> cards) {
        return new Block(Option.none(), Option.none(), Option.none(), Option.some(new Gallery(label, cards)));
    }

    /** Typeset, or a dash for what is not a number. */
    static String number(double value, DoubleFunction<String> format) {
        return Double.isFinite(value) ? Text.typeset(format.apply(value)) : NO_VALUE;
    }

    /** Two significant digits, on one line. */
    static String rough(double value) {
        boolean plain = 0.01 <= Math.abs(value) && Math.abs(value) < 99;
        return number(value, plain ? x -> String.format(Locale.ROOT, "%.2g", x) : Figures::rough)
                .replace(" ", Text.NO_BREAK);
    }

    static String percent(double fraction) {
        return number(fraction, Figures::percent);
    }

    String version() {
        return Version.number();
    }

    public String html() throws IOException {
        try (Reader template = new InputStreamReader(
                Objects.requireNonNull(Page.class.getResourceAsStream("report.mustache")), UTF_8)) {
            return Mustache.compiler()
                    .withEscaper(Text::escape)
                    .compile(template)
                    .execute(this);
        }
    }
}
