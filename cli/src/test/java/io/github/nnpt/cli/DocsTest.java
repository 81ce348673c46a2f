package io.github.nnpt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocsTest {
    private static final Path ROOT = Path.of("..");

    @TestFactory
    List<DynamicTest> everyJavaExampleRuns() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> top = Files.list(ROOT);
                Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            for (Path file : Stream.concat(top, docs)
                    .filter(path -> path.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                String name = ROOT.relativize(file).toString();
                String page = Files.readString(file);
                if (JavaExamples.standIn(page)) {
                    tests.add(DynamicTest.dynamicTest(name, () -> JavaExamples.run(name, page)));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    @Test
    void theCommandsOfTheReadmePrintWhatItShows(@TempDir Path folder) throws IOException {
        List<MatchResult> examples = Pattern.compile("(?s)\\$ \\./nnpt (.*?)\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("README.md")))
                .results()
                .toList();
        assertThat(examples).isNotEmpty();
        for (MatchResult example : examples) {
            List<String> words = new ArrayList<>(
                    List.of(example.group(1).replace("docs/", "../docs/").split(" ")));
            if (words.contains("fit")) {
                words.add("--out=" + folder);
            }
            assertThat(toEightDecimals(Run.nnpt(words.toArray()).succeeds()))
                    .startsWith(toEightDecimals(example.group(2)));
        }
    }

    /** The last digits depend on the kernels. */
    private static String toEightDecimals(String text) {
        return text.replaceAll("(\\.\\d{8})\\d+", "$1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            assertThat(two).isEqualTo(3);     | expected: 3
            String text = two;                | incompatible types
            int twice() { return 2 * three; } | not defined
            if (two > 1) {                    | not complete
            """)
    void aBrokenExampleFailsWithItsPageAndLine(String statement, String cause) {
        String page = "# Title\n```java\nint two = 2;\n```\nText.\n```java\n// A comment.\n" + statement + "\n```\n";
        assertThatThrownBy(() -> JavaExamples.run("page.md", page))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("page.md, line 8: ")
                .hasMessageContaining(cause);
    }
}
