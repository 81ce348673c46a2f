package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.io.internal.weights.StateDict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever is done to a file of weights or layers, reading and expanding it give a result or a refusal of one line. */
@Tag("small-heap")
class ModelFuzzTest {
    private static final String[] WORDS = {
        "weight",
        "bias",
        "null",
        "[",
        "]",
        "(",
        ")",
        ",",
        ".",
        "-",
        "=",
        "\n",
        "  ",
        "self",
        "None",
        "1e999",
        "\"Dense\""
    };

    @TempDir
    Path folder;

    private void exercise(byte[] file, String activation) throws IOException {
        Path path = Files.write(folder.resolve("model"), file);
        Model model = Fuzzer.orRefuse(Models.read(path, SavedModels.activations(activation)));
        double[] point = new double[model.inputNames().size()];
        Arrays.fill(point, 0.25);
        assertThat(DoubleStream.of(Fuzzer.orRefuse(model.expand(point, 1)).evaluate(point)))
                .hasSameSizeAs(model.outputNames())
                .allMatch(Double::isFinite);
    }

    @Test
    void safetensors() throws IOException {
        byte[] specimen = new StateDict().layer("0", 2, 3).layer("2", 3, 1).bytes();
        Fuzzer.of(1, specimen).withWords(WORDS).run(300, file -> exercise(file, "tanh"));
    }

    @ParameterizedTest
    @CsvSource({
        "torch/legacy.pth,tanh",
        "torch/plain.pkl,tanh",
        "torch/state.pth,tanh",
        "keras/keras2.h5,''",
        "keras/nested.h5,''",
        "keras/chain.weights.h5,tanh"
    })
    void wholeFiles(String name, String activation) throws IOException {
        Fuzzer.of(2, Files.readAllBytes(SavedModels.path(name)))
                .withWords(WORDS)
                .run(60, file -> exercise(file, activation));
    }

    /** Damage to an archive ends at its checksums, so this goes inside. */
    @ParameterizedTest
    @CsvSource({
        "torch/checkpoint.pth,data.pkl,tanh",
        "torch/norms.pt,data.pkl,''",
        "torch/recurrent.pt,data.pkl,''",
        "torch/pinn-scripted.pt,/__torch__.py,''",
        "torch/named.npz,W2.npy,tanh",
        "keras/norms.keras,config.json,''",
        "keras/arithmetic.keras,config.json,''"
    })
    void entriesOfArchives(String name, String ending, String activation) throws IOException {
        Fuzzer.of(3, SavedModels.entry(name, ending))
                .withWords(WORDS)
                .run(40, entry -> exercise(SavedModels.withEntry(name, ending, entry), activation));
    }
}
