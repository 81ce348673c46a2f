package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the release's jar wrote opens today, and its runs resume without training anything twice. */
class StoredFilesTest {
    static final String FIT = "fit data.csv --target energy --at=1.5,0 --members 2 --epochs 3 --hidden 6,5 --out run";

    @ParameterizedTest
    @ValueSource(strings = {FIT, "born --order 2 --members 2 --epochs 1 --hidden 8 --out run"})
    void aRunResumes(String line, @TempDir Path folder) throws Exception {
        checkResumption(Build.TODAY, line, folder);
    }

    /** Here fit may choose another method, which need not finish the networks. It must still end well and keep them. */
    @Test
    void aRunWithoutOptionsGoesOn(@TempDir Path folder) throws Exception {
        String line = "fit data.csv --target energy --at=1.5,0 --order 1 --out run";
        Build.RELEASE.nnpt(Inputs.writeTo(folder), line).exits(0);
        Path copy = Inputs.writeTo(folder.resolve("copy"));
        copyFolder(folder.resolve("run"), copy.resolve("run"));
        goOn(Build.TODAY, line, folder);
        interrupt(copy.resolve("run"));
        goOn(Build.TODAY, line, copy);
    }

    @Test
    void polynomialsAndNetworksOpen(@TempDir Path folder) throws Exception {
        Build.RELEASE.nnpt(Inputs.writeTo(folder), FIT).exits(0);
        Files.writeString(
                folder.resolve("taylor.json"),
                Build.RELEASE.nnpt(folder, "expand model.onnx --format json").out());
        Pair pair = new Pair(Build.TODAY, folder, folder);
        for (String polynomial : List.of("taylor.json", "run/proxy.json", "run/baseline.json")) {
            pair.run("eval " + polynomial + " points.csv", 0);
        }
        pair.run("expand run/members/round1-member001.json --at=1.5,0 --format json", 0);
    }

    static void checkResumption(Build today, String line, Path folder) throws Exception {
        Build.RELEASE.nnpt(Inputs.writeTo(folder), line).exits(0);
        Path run = folder.resolve("run");
        Map<Path, String> all = members(run);
        String proxy = Files.readString(run.resolve("proxy.json"));
        goOn(today, line, folder);
        assertThat(members(run)).as("members of a finished run").isEqualTo(all);
        interrupt(run);
        goOn(today, line, folder);
        assertThat(members(run).keySet()).as("members of a resumed run").isEqualTo(all.keySet());
        // The error bars may be corrected; the derivatives follow from the members.
        Agreement.sameOutput(
                line, proxy.replaceAll(",\\s*\"stderr\":[^,}]*", ""), Files.readString(run.resolve("proxy.json")));
    }

    private static void goOn(Build today, String line, Path folder) throws Exception {
        Path run = folder.resolve("run");
        Map<Path, String> saved = members(run);
        assertThat(saved).isNotEmpty();
        today.nnpt(folder, line).exits(0);
        assertThat(saved.keySet().stream().toList())
                .as("members that were saved")
                .allSatisfy(member -> assertThat(state(member).equals(saved.get(member)))
                        .as("%s is untouched", member)
                        .isTrue());
        for (String file : List.of("proxy.json", "baseline.json", "summary.json", "report.html")) {
            assertThat(run.resolve(file)).isNotEmptyFile();
        }
    }

    /** Leaves what the release leaves if it is stopped during its last member: it writes each file in one step. */
    private static void interrupt(Path run) throws IOException {
        List<Path> members = Build.list(run.resolve("members"), ".*\\.json");
        Files.delete(members.get(members.size() - 1));
        for (Path result : Build.list(run, "[^.].*\\.(json|html)")) {
            Files.delete(result);
        }
    }

    private static Map<Path, String> members(Path run) throws IOException {
        Map<Path, String> members = new TreeMap<>();
        for (Path file : Build.list(run.resolve("members"), ".*\\.json")) {
            members.put(file, state(file));
        }
        return members;
    }

    /** With the time, as a member that is trained again has the same bytes. */
    private static String state(Path file) throws IOException {
        return Files.getLastModifiedTime(file) + " " + Files.readString(file).hashCode();
    }

    private static void copyFolder(Path from, Path to) throws IOException {
        Files.copy(from, to);
        if (Files.isDirectory(from)) {
            for (Path file : Build.list(from, ".*")) {
                copyFolder(file, to.resolve(file.getFileName()));
            }
        }
    }
}
