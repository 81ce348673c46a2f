package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvalCommandTest {
    /** (a − 1)² + 3b, and the constant 7. */
    private static final String POLYNOMIAL = """
            {"format": "nnpt-polynomial", "version": 1, "inputs": ["a", "-b"], "center": [1, 0], "order": 2,
             "outputs": [{"name": "=1+1", "terms": [{"indices": [0, 0], "derivative": 2}, {"indices": [1], "derivative": 3}]},
                         {"name": "θ, total", "terms": [{"indices": [], "derivative": 7}]}]}
            """;

    @TempDir
    Path folder;

    private Run eval(String table) throws IOException {
        return nnpt(
                "eval",
                Files.writeString(folder.resolve("p.json"), POLYNOMIAL),
                Files.writeString(folder.resolve("data.csv"), table));
    }

    @Test
    void matchesColumnsByNameAndKeepsNamesAsText() throws IOException {
        assertThat(eval("label;'-B;unused;A\nfirst;0,5;;3\nsecond;-1;2;1,5\n"))
                .isEqualTo(new Run(0, "'=1+1,\"θ, total\"\n5.5,7.0\n-2.75,7.0\n", ""));
    }

    @Test
    void tellsOfSkippedLinesOnStandardError() throws IOException {
        Run run = eval("a,-b\n# warm-up\n1,0\n");
        assertThat(run.succeeds()).endsWith("\n0.0,7.0\n").hasLineCount(2);
        assertThat(run.err()).startsWith("note: ").contains("skipped 1 comment");
    }

    @Test
    void aFailurePrintsNoPartOfTheTable() throws IOException {
        eval("a,c\n1,2\n").isRefused("data.csv", "no column '-b'", "'a', 'c'");
        eval("a,-b\n1,2\n3,\n").isRefused("line 3, column '-b'");
        eval("a,-b\n1,2\n1e200,0\n").isRefused("row 2", "overflows");
    }
}
