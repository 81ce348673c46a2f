package io.github.nnpt.graphs.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.internal.drawing.Picture.Spot;
import io.vavr.collection.Seq;
import org.junit.jupiter.api.Test;

class PictureTest {
    @Test
    void nothingOverlapsOrLeavesItsPicture() {
        for (Forest forest : Forest.all(6)) {
            Picture picture = Picture.of(forest);
            Seq<Spot> heads = picture.edges().flatMap(picture::arrowHeads).flatMap(corners -> corners);
            assertThat(picture.vertices().appendAll(heads))
                    .allMatch(p -> 0 < p.x() && p.x() < picture.width() && 0 < p.y() && p.y() < picture.height());
            for (Spot vertex : picture.vertices()) {
                assertThat(picture.vertices().remove(vertex).appendAll(heads))
                        .as("%s", forest)
                        .allMatch(p -> Math.hypot(p.x() - vertex.x(), p.y() - vertex.y()) > Picture.VERTEX_RADIUS);
            }
        }
    }
}
