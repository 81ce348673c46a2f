package io.github.nnpt.io.internal.weights;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredOrderTest {
    /** A linear layer as name:inputs:outputs, or a normalisation as name:width. */
    private static Link.Weighted layer(String spelling) {
        Seq<String> parts = Vector.of(spelling.split(":", -1));
        Seq<Integer> shape = parts.tail().map(Integer::valueOf).reverse();
        return shape.size() == 2
                ? new Linear(parts.head(), new Weight(parts.head(), shape, () -> new double[0]), Option.none())
                : new Norm(parts.head(), shape.head(), Option.none(), Option.none(), Vector.empty(), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fc1:3:5 fc2:5:5 fc3:5:1 bn1:5 bn2:5 | fc1 bn1 fc2 bn2 fc3
            fc1:3:5 fc2:5:5 bn1:5 bn2:5 out:5:1 | fc1 bn1 fc2 bn2 out
            lin.0:3:5 lin.1:5:5 lin.2:5:5 norm.0:5 norm.1:5 | lin.0 norm.0 lin.1 norm.1 lin.2
            bn1:5 fc1:5:5 bn2:5 fc2:5:5 | bn1 fc1 bn2 fc2
            enc.0:5:5 enc.1:5 dec.0:5 dec.1:5:5 | enc.0 enc.1 dec.0 dec.1
            """)
    void normalisationsThatAreDeclaredApartFollowTheirLayers(String declared, String order) {
        Seq<Link.Weighted> layers = Vector.of(declared.split(" ", -1)).map(DeclaredOrderTest::layer);
        assertThat(LayerOrder.given(layers).map(Link.Weighted::name).mkString(" "))
                .isEqualTo(order);
    }
}
