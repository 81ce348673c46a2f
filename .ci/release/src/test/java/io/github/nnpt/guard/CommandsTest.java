package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The command lines of the release's pages and help, and a use of each of its flags, end as they did. */
class CommandsTest {
    /** A whole line without placeholders, less its prompt, its variables and its comment. */
    private static final String EXAMPLE =
            "(?m)^\\h*(?:\\$ )?(?:\\w+=\\S+ )?(?:\\./)?nnpt ([a-z][-a-z0-9 .,=/>]*?)\\h*(?:#.*)?$";

    private static final String SMALL = " --members 2 --epochs 2 --hidden 6,5";

    /** Every value differs from the default, so a flag that is ignored changes what {@link Pair} compares. */
    private static final List<String> USES = List.of(
            "born --recipe paper --order 1 --seed 7 --threads 1 --out taken" + SMALL,
            "fit wide.csv --target energy --target charge --inputs y,x --at=0,1.5 --order 1 --seed 7 --threads 1 --out taken --force"
                    + SMALL,
            "born --order 1 --out taken --force" + SMALL,
            "expand model.safetensors --activation gelu --at=0.5,1 --order 4 --method diagrams --format csv",
            "expand network.json --at=0.5,1 --by-diagram --format json",
            "expand skip.onnx --method jets --format table",
            "verify model.safetensors --activation gelu",
            "verify kinked.json --at=0.5,1 --order 2",
            "diagrams --format text --forests",
            "diagrams --format tikz",
            "diagrams --order 2 --format dot");

    /** Each is refused only if its last flag is heeded, or because the flag that would mend it is missing. */
    private static final List<String> REFUSALS = List.of(
            "born --order 2 --out taken" + SMALL,
            "fit data.csv --target energy --at=1.5,0 --out taken" + SMALL,
            "born --threads 0",
            "fit data.csv --target energy --threads 0",
            "verify kinked.json",
            "verify model.safetensors",
            "verify network.json --order 100000",
            "expand skip.onnx --method diagrams");

    private static final Map<String, String> HELP = new HashMap<>();

    @TestFactory
    Stream<DynamicTest> documentedLinesRun(@TempDir Path folder) throws Exception {
        Pair pair = Pair.in(folder, Build.TODAY);
        StringBuilder text = new StringBuilder();
        for (Path page : Build.RELEASE.pages()) {
            matches("(?ms)^```\\w*\\n(.*?)^```", Files.readString(page)).forEach(text::append);
        }
        for (String command : commands(folder)) {
            text.append(releasedHelp(folder, command + " --help"));
        }
        List<String> lines = matches(EXAMPLE, text.toString());
        assertThat(lines.stream().map(line -> line.split(" ", -1)[0])).containsAll(commands(folder));
        return lines.stream()
                .distinct()
                .map(CommandsTest::shortened)
                .map(line -> DynamicTest.dynamicTest(line, () -> {
                    if (line.contains("results/proxy.json")) {
                        pair.run("fit data.csv --target energy --at=1.5,0 --out results --force" + SMALL, 0);
                        Path proxy = Path.of("results/proxy.json");
                        Files.write(
                                pair.todayFolder().resolve(proxy),
                                Files.readAllBytes(pair.releaseFolder().resolve(proxy)));
                    }
                    pair.run(line, 0);
                }));
    }

    /** The Born study takes minutes at its full size, and two examples of fit share a folder. */
    private static String shortened(String line) {
        if (line.startsWith("born")) {
            String members = line.contains("--members") ? "" : " --members 1";
            return line + members + (line.contains("--recipe") ? " --order 1" : "") + " --epochs 1 --hidden 8";
        }
        return line.startsWith("fit") ? line + " --force" : line;
    }

    @Test
    void everyFlagHasAUseHere(@TempDir Path folder) throws Exception {
        for (String command : commands(folder)) {
            List<String> used = new ArrayList<>(List.of("--help", "--version"));
            USES.stream().filter(line -> line.startsWith(command + " ")).forEach(line -> used.addAll(flags(line)));
            assertThat(used).as(command).containsAll(flags(releasedHelp(folder, command + " --help")));
        }
    }

    @Test
    void everyCommandHasItsHelp(@TempDir Path folder) throws Exception {
        checkHelp(Build.TODAY, folder);
    }

    @Test
    void everyFlagDoesItsJob(@TempDir Path folder) throws Exception {
        checkFlags(Build.TODAY, folder);
    }

    static void checkHelp(Build today, Path folder) throws Exception {
        for (String command : commands(folder)) {
            String help = today.nnpt(folder, command + " --help").exits(0).out();
            assertThat(help).startsWith("Usage: nnpt " + command);
            assertThat(flags(synopsis(help)))
                    .as("flags of %s", command)
                    .containsAll(flags(synopsis(releasedHelp(folder, command + " --help"))));
        }
        for (String line : List.of("--help", "-h", "help", "help fit", "expand -h")) {
            assertThat(today.nnpt(folder, line).exits(0).out()).startsWith("Usage: nnpt");
        }
        for (String line : List.of("--version", "-V", "expand --version")) {
            assertThat(today.nnpt(folder, line).exits(0).out()).startsWith("nnpt ");
        }
    }

    static void checkFlags(Build today, Path folder) throws Exception {
        Pair pair = Pair.in(folder, today);
        for (String line : USES) {
            pair.run(line, 0);
        }
        for (String line : REFUSALS) {
            pair.run(line, 2);
        }
    }

    private static String releasedHelp(Path folder, String line) throws Exception {
        if (!HELP.containsKey(line)) {
            HELP.put(line, Build.RELEASE.nnpt(folder, line).exits(0).out());
        }
        return HELP.get(line);
    }

    private static List<String> commands(Path folder) throws Exception {
        String help = releasedHelp(folder, "--help");
        List<String> commands = matches("(?m)^  (?!help|nnpt)([a-z]+)  ", help);
        assertThat(commands).isNotEmpty();
        return commands;
    }

    /** An example further down may still show a flag that is gone. */
    private static String synopsis(String help) {
        return help.split("\n\\S", 2)[0];
    }

    private static List<String> flags(String text) {
        return matches("(--[a-z][-a-z]*)", text);
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
