package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;

/** A tree with the jars that {@code .ci/guard} has built in it. */
record Build(Path root) {
    static final Build RELEASE = new Build(Path.of(System.getProperty("nnpt.release")));
    static final Build TODAY = new Build(Path.of(System.getProperty("nnpt.today")));
    static final List<String> MODULES = List.of("ad", "graphs", "pipeline", "physics", "verify", "io", "cli");

    record Result(String line, int exit, String out, String err) {
        Result exits(int code) {
            assertThat(exit).as("exit code of '%s'%n%s%s", line, err, out).isEqualTo(code);
            return this;
        }
    }

    /** The command line, with all that it needs. */
    Path jar() {
        return root.resolve("cli/target/quick/nnpt.jar");
    }

    Path jar(String module) throws IOException {
        List<Path> jars = list(root.resolve(module + "/target/quick"), "nnpt-" + module + "-.*\\.jar");
        assertThat(jars).as("jars of %s", module).hasSize(1);
        return jars.get(0);
    }

    /** Enough for a program that uses every module. */
    List<String> classPath() {
        String assertJ = Assertions.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        return List.of(jar().toString(), assertJ);
    }

    List<Path> pages() throws IOException {
        return Stream.concat(list(root, ".*\\.md").stream(), list(root.resolve("docs"), ".*\\.md").stream())
                .toList();
    }

    /** Runs nnpt on arguments with spaces between them. */
    Result nnpt(Path folder, String arguments) throws Exception {
        List<String> words = new ArrayList<>(List.of("-jar", jar().toString()));
        if (!arguments.matches("(born|fit) .*")) {
            // These end before the optimising compiler would pay.
            words.add(0, "-XX:TieredStopAtLevel=1");
        }
        words.addAll(List.of(arguments.split(" +", -1)));
        return java(folder, "nnpt " + arguments, words);
    }

    Result program(Path folder, List<String> arguments) throws Exception {
        List<String> words = new ArrayList<>(
                List.of("--add-modules=jdk.incubator.vector", "-cp", String.join(File.pathSeparator, classPath())));
        words.addAll(arguments);
        return java(folder, arguments.get(0), words);
    }

    private static Result java(Path folder, String line, List<String> arguments) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(arguments);
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("'%s' ends", line)
                    .isTrue();
            return new Result(line, process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    static List<Path> list(Path folder, String namePattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(namePattern))
                    .sorted()
                    .toList();
        }
    }
}
