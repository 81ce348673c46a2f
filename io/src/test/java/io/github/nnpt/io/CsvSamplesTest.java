package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvSamplesTest {
    @Test
    void eachRowIsASampleUnderTheNamesOfTheFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), "a,Y,label,b\n1,2,first,3\n4,5,second,6\n");
        CsvSamples read = CsvSamples.read(file, List.of("y"), Option.none()).get();
        Samples expected = Samples.of(new double[][] {{1, 3}, {4, 6}}, new double[] {2, 5});
        assertThat(read.samples()).isEqualTo(expected.withNames(List.of("a", "b"), List.of("Y")));
        assertThat(read.notes()).containsExactly(file + ": left out column 'label', which holds text");
    }
}
