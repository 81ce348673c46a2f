package io.github.nnpt.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdviceTest {
    private static final Pattern FLAG = Pattern.compile("\"(.*\\W)?--[a-z]{2}");

    private static List<String> linesWithFlags(String module) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.readAllLines(file).stream()
                        .filter(FLAG.asPredicate())
                        .forEach(line -> lines.add(file.getFileName() + ": " + line.strip()));
            }
        }
        return lines;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ad", "graphs", "pipeline", "physics", "verify", "io"})
    void noStringOfTheLibraryNamesAFlag(String module) throws IOException {
        assertThat(linesWithFlags(module)).isEmpty();
    }

    @Test
    void theSearchFindsTheFlagsOfTheCommandLine() throws IOException {
        assertThat(linesWithFlags("cli")).anyMatch(line -> line.startsWith("Advice.java"));
    }

    @ParameterizedTest
    @EnumSource(Remedy.class)
    void eachRemedyIsFoundBehindAPlaceAndGetsAFlag(Remedy remedy) {
        String message = Failure.badInput(remedy.after("the cause")).at("file").message();
        assertThat(Remedy.of(message)).containsExactly(remedy);
        assertThat(Advice.withFlags(message)).startsWith("file: the cause; ").contains("--");
    }

    @Test
    void aUsersTextIsNotTakenForARemedy() {
        String message = "there is no column " + Words.quote(Remedy.OMIT_SHEET.after("x"));
        assertThat(Advice.withFlags(message)).isEqualTo(message);
    }
}
