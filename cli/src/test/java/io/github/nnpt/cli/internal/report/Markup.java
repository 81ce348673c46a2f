package io.github.nnpt.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.io.StringReader;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** An element of a report, read back by a strict XML parser. */
record Markup(Element element) {
    private static final Pattern POSITION = Pattern.compile("[M ](-?[\\d.]+),(-?[\\d.]+)");

    /** Asserts what holds for every report: it is self-contained, and each drawing is a valid file with true numbers. */
    static Markup ofReport(String html) {
        assertThat(html).doesNotContain("NaN", "Infinity", "href=", "src=", "url(");
        Markup page = parse(html);
        assertThat(page.all("script")).isEmpty();
        Pattern.compile("(?s)<svg.*?</svg>").matcher(html).results().forEach(svg -> {
            Element root = parse(svg.group()).element();
            assertThat(root.getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
            assertThat(root.getAttribute("viewBox")).startsWith("0 0 ");
        });
        assertThat(page.groups("x").appendAll(page.groups("y")))
                .noneMatch(axis -> axis.all("text").isEmpty());
        return page;
    }

    private static Markup parse(String xml) {
        return new Markup(Try.of(() -> DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(xml))))
                .get()
                .getDocumentElement());
    }

    Seq<Markup> all(String tag) {
        NodeList nodes = element.getElementsByTagName(tag);
        return Vector.tabulate(nodes.getLength(), k -> new Markup((Element) nodes.item(k)));
    }

    Seq<Markup> groups(String role) {
        return all("g").filter(group -> group.element.getAttribute("class").equals(role));
    }

    String text() {
        return element.getTextContent().replace('\u00a0', ' ');
    }

    Seq<String> texts(String tag) {
        return all(tag).map(Markup::text);
    }

    Seq<Seq<String>> rows() {
        return all("tr").map(row -> row.texts("td"));
    }

    Markup drawing(String title) {
        return all("svg").filter(svg -> svg.texts("title").contains(title)).single();
    }

    record Reading(double x, double y) {}

    /** The points of a trace, read off linear axes by their tick labels, as a reader would. */
    Seq<Reading> read(int trace) {
        return groups("trace")
                .get(trace)
                .all("path")
                .flatMap(path -> POSITION.matcher(path.element.getAttribute("d").replaceFirst("m.*", ""))
                        .results()
                        .toList())
                .map(match -> new Reading(
                        valueAt("x", Double.parseDouble(match.group(1))),
                        // A label's baseline lies 4 below its tick.
                        valueAt("y", Double.parseDouble(match.group(2)) + 4)));
    }

    private double valueAt(String axis, double position) {
        Seq<Markup> ticks = groups(axis).single().all("text");
        Seq<Double> places = ticks.map(tick -> Double.parseDouble(tick.element.getAttribute(axis)));
        Seq<Double> values = ticks.map(tick -> Double.parseDouble(tick.text().replace('−', '-')));
        return values.head()
                + (position - places.head()) / (places.last() - places.head()) * (values.last() - values.head());
    }
}
