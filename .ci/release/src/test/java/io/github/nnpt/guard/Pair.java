package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nnpt.guard.Build.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The release and today's build side by side, each in a folder of its own with the same inputs. */
record Pair(Build today, Path releaseFolder, Path todayFolder) {
    private static final List<String> SETTINGS =
            List.of("command", "recipe", "order", "seed", "inputs", "targets", "center");

    static Pair in(Path folder, Build today) throws IOException {
        return new Pair(today, Inputs.writeTo(folder.resolve("release")), Inputs.writeTo(folder.resolve("today")));
    }

    /** Runs a line on both, holds today's to what the release promises of that command, and gives today's result. */
    Result run(String line, int exit) throws Exception {
        List<String> parts = List.of(line.split(" > ", -1));
        String arguments = parts.get(0);
        FutureTask<Result> released = new FutureTask<>(() -> Build.RELEASE.nnpt(releaseFolder, arguments));
        new Thread(released).start();
        Result actual = today.nnpt(todayFolder, arguments);
        Result expected = released.get().exits(exit);
        actual.exits(exit);
        if (parts.size() > 1) {
            Files.writeString(releaseFolder.resolve(parts.get(1)), expected.out());
            Files.writeString(todayFolder.resolve(parts.get(1)), actual.out());
        }
        assertThat(actual.out().isEmpty())
                .as("'%s' prints nothing", line)
                .isEqualTo(expected.out().isEmpty());
        if (exit == 0 && arguments.matches("(expand|eval|diagrams) (?!-h|--help|-V|--version).*")) {
            Agreement.sameOutput(line, expected.out(), actual.out());
        } else if (exit == 0 && arguments.matches("(born|fit)( (?!-h|--help|-V|--version).*)?")) {
            sameKindOfRun(line, writtenFolder(expected));
        }
        return actual;
    }

    private static String writtenFolder(Result released) {
        Matcher ending = Pattern.compile("(?m)^Wrote .* to (.+)$").matcher(released.out());
        assertThat(ending.find()).as(released.out()).isTrue();
        return ending.group(1);
    }

    private void sameKindOfRun(String line, String name) throws IOException {
        Path expected = releaseFolder.resolve(name);
        Path actual = todayFolder.resolve(name);
        for (Path file : Build.list(expected, "[^.].*")) {
            Path counterpart = actual.resolve(file.getFileName());
            assertThat(counterpart).as(line).exists();
            if (file.toString().endsWith(".json")) {
                Agreement.sameKeys(line + ": " + file.getFileName(), Agreement.json(file), Agreement.json(counterpart));
            }
        }
        JsonNode wanted = Agreement.json(expected.resolve("summary.json")).get("configuration");
        JsonNode got = Agreement.json(actual.resolve("summary.json")).get("configuration");
        SETTINGS.stream()
                .filter(wanted::has)
                .forEach(key -> Agreement.sameValues(line + ": " + key, wanted.get(key), got.path(key)));
        // A line that shapes the networks asks for the release's method; without that, fit may choose a better one.
        if (line.matches(".*--(members|epochs|hidden).*")) {
            Agreement.sameValues(line + ": rounds", wanted.get("rounds"), got.path("rounds"));
        }
    }
}
