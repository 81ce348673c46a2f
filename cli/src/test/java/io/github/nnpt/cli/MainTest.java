package io.github.nnpt.cli;

import static io.github.nnpt.cli.Run.nnpt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.cli.internal.terminal.CommandFailure;
import io.github.nnpt.cli.internal.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @Test
    void noArgumentsGiveTheHelp() {
        assertThat(nnpt().succeeds())
                .isEqualTo(nnpt("--help").succeeds())
                .contains("born", "fit", "eval", "expand", "verify", "diagrams");
    }

    @ParameterizedTest
    @ValueSource(strings = {"born", "fit", "eval", "expand", "derive", "export", "verify", "diagrams"})
    void eachCommandsHelpHasAnExample(String command) {
        assertThat(nnpt(command, "--help").succeeds())
                .isEqualTo(nnpt("help", command).succeeds())
                .containsPattern("(?s)Example.*  nnpt " + command);
    }

    @Test
    void theVersionNamesTheKernels() {
        assertThat(nnpt("--version").succeeds()).startsWith("nnpt ").contains("kernels: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            expnad net.json           | unknown command 'expnad'; did you mean 'expand'?
            brn                       | did you mean 'born'?
            evaluate                  | did you mean 'eval'?
            help expnad               | expnad
            train                     | the commands are born, fit, eval
            expand net.json --ordr=3  | unknown option '--ordr'; did you mean '--order'? (see 'nnpt expand --help')
            expand net.json --order x | 'x' is not a whole number
            expand net.json --order   | missing required parameter for option '--order'
            expand n --format xml     | table, json, csv
            expand                    | missing required parameter: 'MODEL'
            eval a b c                | unexpected argument 'c'
            expand @pom.xml           | @pom.xml: cannot be read: no such file
            """)
    void aMistakeInTheArgumentsGetsOneLine(String arguments, String message) {
        nnpt((Object[]) arguments.split(" ", -1)).isRefused(message);
    }

    private Run outcomeOf(Throwable thrown) {
        err.reset();
        int code = Main.guarded(new Terminal(OutputStream.nullOutputStream(), err), terminal -> {
            throw new CompletionException(thrown);
        });
        return new Run(code, "", err.toString(UTF_8));
    }

    @Test
    void whateverIsThrownGetsOneLineAndItsExitCode() {
        assertThat(outcomeOf(new RefusalException("θ\nis\033bad")))
                .isEqualTo(new Run(2, "", "error: θ\\nis\\u001bbad\n"));
        assertThat(outcomeOf(new CommandFailure(Failure.runFailed("diverged"))))
                .isEqualTo(new Run(1, "", "error: diverged\n"));
        Run memory = outcomeOf(new OutOfMemoryError());
        assertThat(memory.code()).isEqualTo(1);
        assertThat(memory.err()).hasLineCount(1).contains("out of memory", "-Xmx");
        Run fault = outcomeOf(new IllegalStateException("broken"));
        assertThat(fault.code()).isEqualTo(1);
        assertThat(fault.err()).hasLineCount(1).contains("a fault in nnpt itself", "broken");
    }

    @Test
    void aClosedPipeEndsQuietly() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            assertThat(Main.run(new String[] {"--help"}, out, err)).isZero();
        }
        assertThat(err.size()).isZero();
    }

    @Test
    void aFullDiskIsAnError() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        assertThat(Main.run(new String[] {"--help"}, full, err)).isEqualTo(1);
        assertThat(err.toString(UTF_8)).isEqualTo("error: the output cannot be written: No space left on device\n");
    }
}
