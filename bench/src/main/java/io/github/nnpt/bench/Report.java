package io.github.nnpt.bench;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The results of a suite as Markdown. */
final class Report {
    private Report() {}

    static String of(String suite, Seq<Outcome> outcomes) {
        Seq<String> rows = outcomes.flatMap(outcome -> outcome.work().ratios().map(ratio -> row(cells(outcome, ratio))))
                .prepend(header(
                        "work",
                        "ours",
                        "time",
                        "peer",
                        "time",
                        "ratio",
                        "range",
                        "fastest rounds",
                        "target",
                        "results differ by"));
        Seq<String> notes = outcomes.flatMap(outcome -> outcome.measurements().values())
                .flatMap(Measurement::notes)
                .distinct()
                .prepend(hardware())
                .append("Times are medians over rounds. The range sets the extreme rounds against each other.");
        return "### " + suite + rows.mkString("\n\n", "\n", "\n") + notes.mkString("\n- ", "\n- ", "\n");
    }

    static String header(String... titles) {
        return row(List.of(titles)) + "\n" + row(List.fill(titles.length, "---"));
    }

    static String row(Seq<String> cells) {
        return cells.mkString("| ", " | ", " |");
    }

    private static Seq<String> cells(Outcome outcome, Ratio ratio) {
        Option<Outcome.Entry> ours = outcome.fastestOf(ratio.ours());
        Option<Outcome.Entry> peer = outcome.fastestOf(ratio.peers());
        Seq<String> comparison = ours.flatMap(a -> peer.map(b -> comparison(a.measurement(), b.measurement(), ratio)))
                .getOrElse(List.of("", "", "", ""));
        return List.of(outcome.work().name())
                .appendAll(timing(ours, ratio.ours()))
                .appendAll(timing(peer, ratio.peers()))
                .appendAll(comparison)
                .append(agreement(outcome));
    }

    private static Seq<String> timing(Option<Outcome.Entry> entry, Seq<String> names) {
        return entry.map(found -> List.of(found.name(), time(found.measurement().median())))
                .getOrElse(List.of(names.mkString(", "), "skipped"));
    }

    private static Seq<String> comparison(Measurement ours, Measurement peer, Ratio ratio) {
        double factor = peer.median() / ours.median();
        return List.of(
                digits(factor) + "×",
                digits(peer.fastest() / ours.slowest()) + "–" + digits(peer.slowest() / ours.fastest()),
                time(ours.fastest()) + ", " + time(peer.fastest()) + ", " + digits(peer.fastest() / ours.fastest())
                        + "×",
                ratio.target()
                        .map(target -> digits(target) + (factor >= target ? "×, met" : "×, **missed**"))
                        .getOrElse(""));
    }

    private static String agreement(Outcome outcome) {
        String distance = String.format(Locale.ROOT, "%.0e", outcome.disagreement());
        return !outcome.isCompared() ? "not compared" : outcome.agrees() ? distance : "**" + distance + ", too much**";
    }

    static String time(double seconds) {
        Seq<String> units = List.of("s", "ms", "µs", "ns");
        int unit = Math.max(0, Math.min(3, (int) Math.ceil(-Math.log10(seconds) / 3)));
        return digits(seconds * Math.pow(1000, unit)) + " " + units.get(unit);
    }

    private static String digits(double number) {
        return new BigDecimal(number, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    static String hardware() {
        Seq<String> cpu = Try.of(() -> List.ofAll(Files.readAllLines(Path.of("/proc/cpuinfo"))))
                .getOrElse(List.empty());
        String model = cpu.find(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .getOrElse(System.getProperty("os.arch"));
        String vectors = List.of("avx512f", "avx2", "asimd")
                .find(flag -> cpu.exists(line -> line.contains(" " + flag)))
                .map(flag -> " with " + flag)
                .getOrElse("");
        return model + vectors + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                + System.getProperty("os.name");
    }
}
