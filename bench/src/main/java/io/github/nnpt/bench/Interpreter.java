package io.github.nnpt.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Path;

/** Times Python contenders, by the protocol of {@code peer.py}. */
record Interpreter(String command, Path scripts, int rounds) {
    private static final int MISSING_PACKAGE = 3;

    /** The measurement, or why this machine cannot take it. A script that fails is an error. */
    Either<String, Measurement> measure(Contender.Python contender, Path scratch)
            throws IOException, InterruptedException {
        Doubles.write(scratch.resolve("input"), contender.input().get());
        Seq<String> line = List.of(
                        command,
                        scripts.resolve(contender.script()).toString(),
                        scratch.toString(),
                        Integer.toString(rounds))
                .appendAll(contender.arguments());
        Process process;
        try {
            process = new ProcessBuilder(line.asJava())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException missing) {
            return Either.left("cannot run " + command);
        }
        Seq<String> notes = List.ofAll(new String(process.getInputStream().readAllBytes(), UTF_8).lines());
        int status = process.waitFor();
        if (status == MISSING_PACKAGE) {
            return Either.left(notes.mkString(" "));
        }
        if (status != 0) {
            throw new IOException(contender.script() + " ended with status " + status);
        }
        return Either.right(new Measurement(
                Doubles.read(scratch.resolve("seconds")), Doubles.read(scratch.resolve("result")), notes));
    }
}
