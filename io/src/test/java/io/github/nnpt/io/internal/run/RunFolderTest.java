package io.github.nnpt.io.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.io.NetworkJson;
import io.github.nnpt.io.internal.run.RunFolder.Member;
import io.github.nnpt.io.internal.run.RunFolder.Mode;
import io.vavr.collection.HashMap;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
    private static final Mlp NETWORK =
            Mlp.of(Layer.of(new double[][] {{0.25, -1.5}}, new double[] {3}, Activation.GELU));

    @TempDir
    Path folder;

    private Either<Failure, RunFolder> open(String seed, Mode mode) {
        return RunFolder.open(folder, HashMap.of("seed", seed, "order", "2"), mode);
    }

    private void finishRun(String seed) {
        try (RunFolder run = open(seed, Mode.RESUME).get()) {
            run.saveMember("first", "key", NETWORK).get();
            run.write("proxy.json", out -> out.write("proxy")).get();
        }
    }

    private Iterable<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }

    @Test
    void theSameRunResumesAndLosesOnlyItsTemporaryFiles() throws IOException {
        finishRun("1");
        Files.writeString(folder.resolve("members/.nnpt-1f.tmp"), "half");
        try (RunFolder run = open("1", Mode.RESUME).get()) {
            assertThat(run.loadMember("first", "key")).isEqualTo(new Member.Whole(NETWORK));
            assertThat(run.loadMember("second", "key")).isEqualTo(new Member.Absent());
        }
        assertThat(files()).containsExactlyInAnyOrder(".nnpt-run.json", ".nnpt-lock", "proxy.json", "first.json");
        assertThat(NetworkJson.read(folder.resolve("members/first.json")).get()).isEqualTo(NETWORK);
    }

    @Test
    void opensAFolderOfVersionOne() throws IOException {
        Path stored = Path.of("src/test/resources/version1");
        Files.copy(stored.resolve("run.json"), folder.resolve(".nnpt-run.json"));
        Files.copy(
                stored.resolve("member.json"),
                Files.createDirectory(folder.resolve("members")).resolve("first.json"));
        try (RunFolder run = open("1", Mode.RESUME).get()) {
            assertThat(run.loadMember("first", "key")).isEqualTo(new Member.Whole(NETWORK));
        }
    }

    @Test
    void aDifferentRunIsRefusedWithWhatDiffers() {
        finishRun("1");
        Failure failure = open("2", Mode.RESUME).getLeft();
        assertThat(failure.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
        assertThat(failure.message()).contains("different run (seed was '1', is now '2')", "replace it");
        assertThat(folder.resolve("proxy.json")).hasContent("proxy");
    }

    @Test
    void aRunThatLeftNothingIsNotInTheWay() {
        open("1", Mode.RESUME).get().close();
        finishRun("2");
        assertThat(open("1", Mode.RESUME).getLeft().message()).contains("seed was '2'");
    }

    @Test
    void resultsOfUnknownOriginAreRefusedWithoutATrace() throws IOException {
        Files.writeString(folder.resolve("report.html"), "mine");
        assertThat(open("1", Mode.RESUME).getLeft().message())
                .contains("report.html from an unknown run", "replace it");
        assertThat(files()).containsExactly("report.html");
    }

    @Test
    void replacingRemovesOurFilesAndNoOthers() throws IOException {
        finishRun("1");
        Files.writeString(folder.resolve("data.json"), "mine");
        Files.writeString(folder.resolve("members/notes.txt"), "mine");
        open("2", Mode.REPLACE).get().close();
        assertThat(files()).containsExactlyInAnyOrder(".nnpt-run.json", ".nnpt-lock", "data.json", "notes.txt");
    }

    @Test
    void aFolderInUseIsRefusedEvenByForce() {
        try (RunFolder run = open("1", Mode.RESUME).get()) {
            run.saveMember("first", "key", NETWORK).get();
            assertThat(open("1", Mode.REPLACE).getLeft().message()).contains("another run is using this folder");
            assertThat(run.loadMember("first", "key")).isEqualTo(new Member.Whole(NETWORK));
        }
    }

    @Test
    void aFileInThePlaceOfTheFolderIsRefusedAtOnce() throws IOException {
        Path file = Files.writeString(folder.resolve("out"), "mine");
        assertThat(RunFolder.open(file, HashMap.empty(), Mode.REPLACE).getLeft().message())
                .contains("a file stands where a folder is needed");
    }

    @Test
    void aWriteThatFailsKeepsTheOldFile() throws IOException {
        finishRun("1");
        try (RunFolder run = open("1", Mode.RESUME).get()) {
            Failure failure = run.write("proxy.json", out -> {
                        out.write("half".repeat(100_000));
                        throw new IOException("No space left on device");
                    })
                    .getLeft();
            assertThat(failure.kind()).isEqualTo(Failure.Kind.RUN_FAILED);
            assertThat(failure.message()).endsWith("proxy.json: cannot be written: No space left on device");
            assertThat(run.path().resolve("proxy.json")).hasContent("proxy");
            run.remove("proxy.json").get();
        }
        assertThat(files()).containsExactlyInAnyOrder(".nnpt-run.json", ".nnpt-lock", "first.json");
    }

    @Test
    void anotherKeyAChangedDigitAndACutAreAllDamage() throws IOException {
        try (RunFolder run = open("1", Mode.RESUME).get()) {
            Path file = run.saveMember("first", "key", NETWORK).get();
            assertThat(run.loadMember("first", "other key")).isInstanceOf(Member.Damaged.class);
            String text = Files.readString(file).strip();
            for (int at = 0; at < text.length(); at++) {
                Files.writeString(file, text.substring(0, at));
                assertThat(run.loadMember("first", "key")).isInstanceOf(Member.Damaged.class);
                if (Character.isDigit(text.charAt(at))) {
                    Files.writeString(
                            file, text.substring(0, at) + (char) (text.charAt(at) ^ 1) + text.substring(at + 1));
                    assertThat(run.loadMember("first", "key")).isInstanceOf(Member.Damaged.class);
                }
            }
        }
    }

    @Test
    void membersAreSavedFromSeveralThreads() {
        try (RunFolder run = open("1", Mode.RESUME).get()) {
            IntStream.range(0, 16).parallel().forEach(k -> {
                run.saveMember("m" + k, "key" + k, NETWORK).get();
                assertThat(run.loadMember("m" + k, "key" + k)).isEqualTo(new Member.Whole(NETWORK));
            });
        }
    }
}
