package io.github.nnpt.graphs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.List;
import java.io.ByteArrayInputStream;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class DrawingTest {
    /** Three shapes of three vertices and two edges. One edge has two arrow heads. */
    private static final Drawing THIRD_ORDER = Drawing.ofShapes(3);

    @Test
    void svgIsWellFormedAndHasEveryVertexEdgeAndHead() throws Exception {
        Document svg = parse(THIRD_ORDER.svg());
        assertThat(List.of("circle", "path", "polygon")
                        .map(tag -> svg.getElementsByTagName(tag).getLength()))
                .containsExactly(9, 6, 7);
        assertThat(svg.getDocumentElement().getTextContent()).contains("o(o)(o)multiplicity 1, threshold 2");
    }

    @Test
    void inlineSvgCanBeRepeatedInAPage() throws Exception {
        String svg = Drawing.inlineSvg(Forest.all(4).get(9));
        assertThat(parse(svg).getElementsByTagName("circle").getLength()).isEqualTo(4);
        assertThat(svg).startsWith("<svg").doesNotContain(" id=", "<style", "<text", "url(");
    }

    @Test
    void tikzIsAWholeDocument() {
        String tikz = THIRD_ORDER.tikz();
        assertThat(tikz)
                .startsWith("\\documentclass")
                .endsWith("\\end{document}\n")
                .contains("threshold 2");
        assertThat(List.of(" circle ", "\\draw", "cycle").map(word -> count(tikz, word)))
                .containsExactly(9L, 6L, 7L);
        assertThat(count(tikz, "{")).isEqualTo(count(tikz, "}"));
    }

    @Test
    void dotNumbersThePropagatorsThatItCannotDraw() {
        String dot = THIRD_ORDER.dot();
        assertThat(List.of("subgraph", "->", "normalnormal").map(word -> count(dot, word)))
                .containsExactly(3L, 6L, 1L);
        assertThat(Drawing.ofShapes(6).dot()).containsOnlyOnce("[label=5]").doesNotContain("normal".repeat(5));
    }

    @Test
    void tooManyPicturesAreRefused() {
        assertThatThrownBy(() -> Drawing.ofShapes(9)).hasMessageContainingAll("order 9 has", "limit is 1,000");
        assertThatThrownBy(() -> Drawing.ofForests(8)).hasMessageContainingAll("order 8 has", "limit is 1,000");
        assertThatThrownBy(() -> new Drawing(List.empty())).hasMessageContaining("not 0");
    }

    private static long count(String text, String word) {
        return Pattern.compile(Pattern.quote(word)).matcher(text).results().count();
    }

    private static Document parse(String xml) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    }
}
