package io.github.nnpt.cli;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.cli.internal.command.Action;
import io.github.nnpt.cli.internal.command.BornCommand;
import io.github.nnpt.cli.internal.command.DeriveCommand;
import io.github.nnpt.cli.internal.command.DiagramsCommand;
import io.github.nnpt.cli.internal.command.EvalCommand;
import io.github.nnpt.cli.internal.command.ExpandCommand;
import io.github.nnpt.cli.internal.command.ExportCommand;
import io.github.nnpt.cli.internal.command.FitCommand;
import io.github.nnpt.cli.internal.command.UsageErrors;
import io.github.nnpt.cli.internal.command.VerifyCommand;
import io.github.nnpt.cli.internal.terminal.CommandFailure;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.cli.internal.terminal.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Parses the arguments, runs a command, and turns whatever goes wrong into one line and an exit code. */
@Command(
        name = "nnpt",
        description = "Reads exact Taylor coefficients out of neural networks.",
        footer = {
            "%nExamples:",
            "  nnpt born",
            "  nnpt expand model.onnx --at=-0.5,1 --order 3",
            "%n'nnpt COMMAND --help' describes a command."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 100,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            BornCommand.class,
            FitCommand.class,
            EvalCommand.class,
            ExpandCommand.class,
            DeriveCommand.class,
            ExportCommand.class,
            VerifyCommand.class,
            DiagramsCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        // No option is a date or the like, and looking up their converters slows every start.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|net)\\..*");
        VectorModule.load();
        System.exit(run(arguments, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err)));
    }

    /** Runs one command line in this process, and returns its exit code. */
    static int run(String[] arguments, OutputStream out, OutputStream err) {
        Terminal terminal = new Terminal(out, err);
        return guarded(terminal, ignored -> dispatch(arguments, terminal));
    }

    private static int dispatch(String[] arguments, Terminal terminal) throws IOException {
        StringWriter help = new StringWriter();
        CommandLine parser = parser(arguments)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(help))
                .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF));
        ParseResult parsed = parser.parseArgs(arguments);
        List<CommandLine> commands = parsed.asCommandLineList();
        // Picocli would ask a version provider on every start, and so load the kernels.
        if (commands.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            help.write(Version.text());
        } else if (CommandLine.executeHelpRequest(parsed) == null) {
            if (commands.get(commands.size() - 1).getCommand() instanceof Action action) {
                return action.run(terminal);
            }
            parser.usage(parser.getOut());
        }
        terminal.out().write(help.toString());
        return Action.SUCCESS;
    }

    /** Reading a command's annotations takes time, so the others are left out if the first argument names one. */
    private static CommandLine parser(String[] arguments) {
        CommandLine parser = new CommandLine(new Main());
        String first = arguments.length == 0 || arguments[0].equals("help") ? "" : arguments[0];
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(first))
                .toList();
        for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
            // Only this constructor applies a command's model transformer.
            parser.addSubcommand(new CommandLine(command));
        }
        return parser;
    }

    static int guarded(Terminal terminal, Action action) {
        int code = Action.SUCCESS;
        try {
            code = action.run(terminal);
            terminal.out().flush();
            return code;
        } catch (IOException e) {
            return Terminal.isClosedPipe(e) ? code : unwritable(terminal, e);
        } catch (UncheckedIOException e) {
            IOException cause = Objects.requireNonNull(e.getCause());
            return Terminal.isClosedPipe(cause) ? code : unwritable(terminal, cause);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return report(terminal, explain(e));
        }
    }

    private static int unwritable(Terminal terminal, IOException error) {
        return report(terminal, Failure.runFailed("the output cannot be written: " + error.getMessage()));
    }

    private static int report(Terminal terminal, Failure failure) {
        terminal.error(failure.message());
        return failure.kind() == Failure.Kind.BAD_INPUT ? Action.BAD_INPUT : Action.FAILED;
    }

    /** Looks through the causes too, as executors wrap what their tasks throw. */
    private static Failure explain(Throwable thrown) {
        for (Throwable error = thrown; error != null; error = error.getCause()) {
            if (error instanceof CommandFailure failed) {
                return failed.failure();
            }
            if (error instanceof ParameterException usage) {
                return Failure.badInput(UsageErrors.describe(usage));
            }
            if (error instanceof RefusalException) {
                return Failure.badInput(String.valueOf(error.getMessage()));
            }
            if (error instanceof OutOfMemoryError) {
                return Failure.runFailed(
                        "out of memory in a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                                + " MiB; ask for less, or allow more with JAVA_OPTS=-Xmx8g (java -Xmx8g -jar for the jar)");
            }
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        String place = trace.length == 0 ? "" : " in " + trace[0].getFileName() + ", line " + trace[0].getLineNumber();
        return Failure.runFailed("a fault in nnpt itself, worth reporting: " + thrown + place);
    }
}
