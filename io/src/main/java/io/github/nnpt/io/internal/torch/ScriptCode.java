package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text that a TorchScript archive holds for its classes and functions, and the tensors that this text refers to. */
final class ScriptCode {
    static final String ROOT = "__torch__";

    private static final int MAX_BYTES = 1 << 24;
    private static final Pattern SIGNATURE = Pattern.compile("(?s)def (\\w+)\\((.*)");

    private final Archive archive;
    private final String folder;
    private final Cost.Meter budget;
    private final Set<String> entries;
    private final Set<String> parsed = new HashSet<>();
    private final Map<String, Definition> definitions = new HashMap<>();
    private final Lazy<Pickled> constants;

    /** A line without its indentation, and the lines that are indented below it. */
    record Statement(String text, List<Statement> body) {}

    /** A function or a method. The signature is what follows the opening bracket. */
    record Definition(String name, String signature, List<Statement> body) {}

    ScriptCode(Archive archive, String folder, Cost.Meter budget) {
        this.archive = archive;
        this.folder = folder;
        this.budget = budget;
        this.entries = archive.names().toJavaSet();
        this.constants = Lazy.of(() -> {
            Require.that(entries.contains(folder + "constants.pkl"), "the archive lacks its constants");
            return Pickled.inArchive(archive, folder + "constants", budget);
        });
    }

    Pickled constants() {
        return constants.get();
    }

    /** A function of a Python module, whose name is that of its file. */
    Option<Definition> function(String qualified) {
        parse(owner(qualified));
        return Option.of(definitions.get(qualified));
    }

    Option<Definition> method(String type, String name) {
        parse(owner(type));
        return Option.of(definitions.get(type + "." + name));
    }

    private static String owner(String qualified) {
        return qualified.substring(0, Math.max(0, qualified.lastIndexOf('.')));
    }

    private void parse(String module) {
        String entry = folder + "code/" + module.replace('.', '/') + ".py";
        if (entries.contains(entry) && parsed.add(module)) {
            Require.that(
                    archive.size(entry) <= MAX_BYTES,
                    "%s has more than the limit of %,d bytes",
                    Words.quote(entry),
                    MAX_BYTES);
            budget.spend(40.0 * archive.size(entry));
            for (Statement statement : statements(new String(archive.bytes(entry, budget), StandardCharsets.UTF_8))) {
                define(module, statement);
                if (statement.text.startsWith("class ")) {
                    String type = module + "."
                            + statement.text.substring("class ".length()).replaceFirst("\\W.*", "");
                    statement.body.forEach(member -> define(type, member));
                }
            }
        }
    }

    private void define(String owner, Statement statement) {
        Matcher parts = SIGNATURE.matcher(statement.text);
        if (parts.matches()) {
            definitions.put(
                    owner + "." + parts.group(1), new Definition(parts.group(1), parts.group(2), statement.body));
        }
    }

    /** PyTorch indents by two spaces, and breaks no line but a signature. */
    private static List<Statement> statements(String text) {
        List<Statement> top = new ArrayList<>();
        List<List<Statement>> open = new ArrayList<>(List.of(top));
        for (Iterator<String> lines =
                        text.lines().filter(line -> !line.isBlank()).iterator();
                lines.hasNext(); ) {
            String first = lines.next();
            int level = Math.min(
                    open.size() - 1, (first.length() - first.stripLeading().length()) / 2);
            StringBuilder line = new StringBuilder(first.strip());
            while (first.strip().startsWith("def ") && line.charAt(line.length() - 1) != ':' && lines.hasNext()) {
                line.append(lines.next().strip());
            }
            Statement statement = new Statement(line.toString(), new ArrayList<>());
            open.subList(level + 1, open.size()).clear();
            open.get(level).add(statement);
            open.add(statement.body);
        }
        return top;
    }
}
