package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.Stages.extract;
import static io.github.nnpt.pipeline.Stages.subtract;
import static io.github.nnpt.pipeline.Stages.train;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HintTest {
    @Test
    void withTheVectorModuleThereIsNone() {
        assertThat(TwoRounds.hints()).isEmpty();
    }

    @Test
    void withoutItTheListenerHearsOfItOnce() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        TwoRounds.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> !line.startsWith("Picked up")))
                .singleElement()
                .asString()
                .contains("faster", "jdk.incubator.vector");
    }

    static final class TwoRounds {
        public static void main(String[] arguments) {
            hints().forEach(System.out::println);
        }

        static List<String> hints() {
            List<String> hints = new ArrayList<>();
            Listener listener = new Listener() {
                @Override
                public void hinted(String hint) {
                    hints.add(hint);
                }
            };
            Training training = Examples.SMALL.withEpochs(2);
            train(training)
                    .then(extract(1))
                    .then(subtract())
                    .then(train(training))
                    .apply(Examples.series(), new Context(Runnable::run, listener))
                    .get();
            return hints;
        }
    }
}
