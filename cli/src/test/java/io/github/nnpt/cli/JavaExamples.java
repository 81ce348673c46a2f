package io.github.nnpt.cli;

import static org.assertj.core.api.Assertions.fail;

import io.vavr.collection.List;
import java.io.File;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;

/** Compiles and runs the Java blocks of one Markdown page, in one JShell session inside this process. */
final class JavaExamples {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^\\h*```java\\b[^\\n]*\\n(.*?)(?:^\\h*```|\\z)");
    private static final Pattern LEADING_COMMENTS = Pattern.compile("(\\s|//[^\\n]*)*+");

    private static final List<String> IMPORTS = List.of("ad", "graphs", "pipeline", "physics", "verify", "io")
            .map(module -> "io.github.nnpt." + module + ".*")
            .appendAll(List.of(
                            "control.Either",
                            "control.Option",
                            "collection.Seq",
                            "collection.List",
                            "collection.Vector")
                    .map(type -> "io.vavr." + type))
            .appendAll(List.of("java.nio.file.*", "static org.assertj.core.api.Assertions.*"));

    private final String name;
    private final String page;
    private final JShell shell;
    private final Map<Snippet, Integer> offsets = new HashMap<>();

    private JavaExamples(String name, String page, JShell shell) {
        this.name = name;
        this.page = page;
        this.shell = shell;
    }

    static boolean standIn(String page) {
        return BLOCK.matcher(page).find();
    }

    /** Fails with the page's name and the line of the first statement that does not compile, or that throws. */
    static void run(String name, String page) {
        try (JShell shell = JShell.builder().executionEngine("local").build()) {
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .forEach(shell::addToClasspath);
            IMPORTS.forEach(imported -> shell.eval("import " + imported + ";"));
            JavaExamples examples = new JavaExamples(name, page, shell);
            for (Matcher block = BLOCK.matcher(page); block.find(); ) {
                examples.runBlock(block.start(1), block.end(1));
            }
        }
    }

    private void runBlock(int start, int end) {
        for (int at = afterComments(start, end); at < end; ) {
            CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(page.substring(at, end));
            if (next.completeness() == Completeness.EMPTY) {
                break;
            }
            if (next.source() == null) {
                failAt(at, "the statement is not complete");
            }
            runStatement(next.source(), at);
            at = afterComments(end - next.remaining().length(), end);
        }
        // JShell lets a method use a name that is yet to come. By the end of the block it must have come.
        offsets.forEach((snippet, at) -> {
            Snippet.Status status = shell.status(snippet);
            if (status.isActive() && status != Snippet.Status.VALID) {
                failAt(at, "it uses a name that is not defined");
            }
        });
    }

    private int afterComments(int from, int end) {
        Matcher comments = LEADING_COMMENTS.matcher(page).region(from, end);
        return comments.lookingAt() ? comments.end() : from;
    }

    private void runStatement(String source, int at) {
        for (SnippetEvent event : shell.eval(source)) {
            offsets.putIfAbsent(event.snippet(), at);
            if (event.status() == Snippet.Status.REJECTED) {
                failAt(
                        at,
                        List.ofAll(shell.diagnostics(event.snippet()))
                                .map(error -> error.getMessage(Locale.ROOT))
                                .mkString("\n"));
            }
            if (event.exception() != null) {
                String type =
                        event.exception() instanceof EvalException thrown ? thrown.getExceptionClassName() + ": " : "";
                failAt(at, type + event.exception().getMessage());
            }
        }
    }

    private void failAt(int offset, String cause) {
        long line = 1 + page.chars().limit(offset).filter(c -> c == '\n').count();
        fail("%s, line %d: %s", name, line, cause);
    }
}
