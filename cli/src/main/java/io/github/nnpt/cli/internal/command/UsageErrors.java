package io.github.nnpt.cli.internal.command;

import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** One line for a mistake in the arguments. */
public final class UsageErrors {
    private static final Pattern CHOICES = Pattern.compile("one of \\[([\\w, ]+)]");

    private UsageErrors() {}

    public static String describe(ParameterException error) {
        CommandLine command = error.getCommandLine();
        String cause = error instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? unmatched(command, unmatched.getUnmatched().get(0))
                : plain(String.valueOf(error.getMessage()));
        return cause + " (see '" + command.getCommandSpec().qualifiedName() + " --help')";
    }

    private static String plain(String message) {
        String line = message.replaceFirst("^Error: ", "")
                .replaceAll("is not an? (int|long)$", "is not a whole number, or is too large")
                .replace(" (case-insensitive)", "");
        line = CHOICES.matcher(line)
                .replaceFirst(choices -> "one of " + choices.group(1).toLowerCase(Locale.ROOT));
        return line.substring(0, 1).toLowerCase(Locale.ROOT) + line.substring(1);
    }

    private static String unmatched(CommandLine command, String word) {
        if (word.matches("--?[a-zA-Z].*")) {
            String option = word.replaceFirst("=.*", "");
            Seq<String> options =
                    Vector.ofAll(command.getCommandSpec().optionsMap().keySet()).filter(name -> name.startsWith("--"));
            return "unknown option " + Words.quote(option)
                    + suggestion(option, options).getOrElse("");
        }
        Seq<String> commands = Vector.ofAll(command.getSubcommands().keySet());
        if (commands.isEmpty()) {
            return "unexpected argument " + Words.quote(word);
        }
        return "unknown command " + Words.quote(word)
                + suggestion(word, commands).getOrElse("; the commands are " + commands.mkString(", "));
    }

    /** By edit distance: picocli's own suggestions go by pairs of letters, and miss short words such as 'brn'. */
    private static Option<String> suggestion(String word, Seq<String> names) {
        String typed = word.toLowerCase(Locale.ROOT);
        return names.minBy((String name) -> distance(typed, name))
                .filter(name -> distance(typed, name) <= 2)
                .orElse(() ->
                        names.find(name -> typed.length() > 2 && (name.startsWith(typed) || typed.startsWith(name))))
                .map(name -> "; did you mean '" + name + "'?");
    }

    private static int distance(String from, String to) {
        int[] costs = new int[to.length() + 1];
        Arrays.setAll(costs, j -> j);
        for (int i = 0; i < from.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replace = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = costs[j + 1];
                costs[j + 1] = Math.min(replace, Math.min(costs[j], diagonal) + 1);
            }
        }
        return costs[to.length()];
    }
}
