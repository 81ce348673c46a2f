package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java examples of the release's pages run on today's classes, through the release's own runner. */
class JavaExamplesTest {
    private static final String RUNNER = "cli/src/test/java/io/github/nnpt/cli/JavaExamples.java";
    private static final String MAIN = """
            class Pages {
                public static void main(String[] pages) throws Exception {
                    int code = 0;
                    for (String page : pages) {
                        try {
                            JavaExamples.run(page, java.nio.file.Files.readString(java.nio.file.Path.of(page)));
                        } catch (AssertionError failure) {
                            System.err.println(failure.getMessage());
                            code = 1;
                        }
                    }
                    System.exit(code);
                }
            }
            """;

    @Test
    void everyExampleRuns(@TempDir Path folder) throws Exception {
        check(Build.TODAY, folder);
    }

    static void check(Build today, Path folder) throws Exception {
        // A source file starts at its first class, so the main class goes in before the runner.
        String runner = Files.readString(Build.RELEASE.root().resolve(RUNNER));
        Files.writeString(folder.resolve("Pages.java"), runner.replaceFirst("final class", MAIN + "final class"));
        List<String> arguments = new ArrayList<>(List.of("Pages.java"));
        for (Path page : Build.RELEASE.pages()) {
            if (Files.readString(page).contains("```java")) {
                arguments.add(page.toString());
            }
        }
        assertThat(arguments).hasSizeGreaterThan(1);
        today.program(folder, arguments).exits(0);
    }
}
