package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagramsCommandTest {
    @Test
    void listsThePapersThirdOrderByDefault() {
        assertThat(nnpt("diagrams").succeeds()).startsWith("""
                Order 3: 3 arborescences in 3 shapes

                diagram  multiplicity  factor  threshold  depth
                o(o o)              1     1/6          1      2
                o(o(o))             1     1/6          1      3
                o(o)(o)             1     1/6          2      3
                """);
    }

    @Test
    void forestsIncludeTheDisconnectedTerms() {
        assertThat(nnpt("diagrams", "--forests").succeeds())
                .startsWith("Order 3: 7 summands in 5 forests")
                .containsIgnoringWhitespaces("o(o) o 3 1/2 1 2", "o o o 1 1/6 0 1");
        assertThat(nnpt("diagrams", "--forests", "--format=json").succeeds())
                .contains("{\"diagram\": \"o(o) o\", \"components\": 2, \"multiplicity\": 3, \"threshold\": 1,");
    }

    @Test
    void jsonHasAnEntryForEachMatrix() {
        assertThat(nnpt("diagrams", "--order=2", "--format=json").succeeds()).isEqualToIgnoringWhitespace("""
                {"order": 2, "arborescences": [{"matrix": [[0,1],[0,0]], "threshold": 1}]}""");
        String eighth = nnpt("diagrams", "--order=8", "--format=json").succeeds();
        assertThat(eighth.lines()
                        .filter(line -> line.contains("matrix"))
                        .distinct()
                        .count())
                .isEqualTo(79_524);
    }

    @ParameterizedTest
    @CsvSource({"svg,<svg", "tikz,\\documentclass", "dot,digraph"})
    void eachDrawingCaptionsTheEightShapesOfOrderFour(String format, String start) {
        String drawing = nnpt("diagrams", "--order=4", "--format", format).succeeds();
        assertThat(drawing).startsWith(start).contains("multiplicity 1, threshold 3");
        assertThat(drawing.lines().filter(line -> line.contains("multiplicity")))
                .hasSize(8);
    }

    @Test
    void whatCannotBeListedIsRefusedBeforeAnyOutput() {
        nnpt("diagrams", "--order=0").isRefused("--order must be at least 1");
        nnpt("diagrams", "--order=12").isRefused("order 12 has", "shapes, and the limit is 100,000");
        nnpt("diagrams", "--order=11", "--format=json").isRefused("arborescences, and the limit is 20,000,000");
        nnpt("diagrams", "--order=9", "--format=svg").isRefused("shapes to draw, and the limit is 1,000");
        nnpt("diagrams", "--order=2000000000", "--forests").isRefused("more than");
        nnpt("diagrams", "--format=png").isRefused("--format", "png");
    }
}
