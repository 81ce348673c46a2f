package io.github.nnpt.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The command behind {@code bench/run}. */
@Command(
        name = "bench/run",
        description = "Times nnpt beside its peers and prints Markdown. Exits with 1 if their results disagree.")
public final class Bench implements Callable<Integer> {
    private final PrintStream out = new PrintStream(System.out, true, UTF_8);
    private final PrintStream progress = new PrintStream(System.err, true, UTF_8);

    @Parameters(
            paramLabel = "SUITE",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES}; all by default.")
    String[] suites = {};

    @Option(names = "--only", paramLabel = "TEXT", description = "Only the works whose name holds this text.")
    String only = "";

    @Option(names = "--jdk", paramLabel = "HOME", description = "The JDK to measure on; this one by default.")
    Path jdk = Path.of(System.getProperty("java.home"));

    @Option(names = "--jvm", paramLabel = "FLAG", description = "An option for it, as in --jvm=-XX:UseAVX=2.")
    String[] flags = {};

    @Option(names = Jvm.NO_VECTOR, description = "Run without the vector module.")
    boolean noVector;

    @Option(names = "--python", paramLabel = "COMMAND", description = "Default: ${DEFAULT-VALUE}.")
    String python = "/usr/bin/python3";

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Timed rounds, after twice as many to warm up. Default: ${DEFAULT-VALUE}.")
    int rounds = 5;

    @Option(
            names = "--turns",
            paramLabel = "N",
            description = "How often each contender takes its turn, in a new process. Default: ${DEFAULT-VALUE}.")
    int turns = 3;

    @Option(names = "--seed", paramLabel = "S", description = "For the samples of the studies. Default: 1.")
    long seed = 1;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Suite.all()
                    .map(Suite::name)
                    .appendAll(Study.all().map(Study::name))
                    .iterator();
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, RunnerException {
        require(rounds > 0 && turns > 0, "--rounds and --turns must be at least 1");
        require(Files.isDirectory(jdk.resolve("bin")), jdk + " is not a JDK");
        Seq<String> names = List.of(suites);
        Seq<String> unknown = names.removeAll(new Names());
        require(unknown.isEmpty(), "there is no suite named " + unknown.mkString(" or "));
        Seq<Suite> chosen = Suite.all()
                .filter(suite -> names.isEmpty() || names.contains(suite.name()))
                .filter(suite -> suite.works().exists(this::isChosen));
        Seq<Study> studies = Study.all().filter(study -> names.isEmpty() || names.contains(study.name()));
        require(!chosen.isEmpty() || !studies.isEmpty(), "no work has '" + only + "' in its name");
        boolean agreed = true;
        for (Suite suite : chosen) {
            Seq<Outcome> outcomes = List.empty();
            for (int work = 0; work < suite.works().size(); work++) {
                if (isChosen(suite.works().get(work))) {
                    outcomes = outcomes.append(run(suite, work));
                }
            }
            out.println(Report.of(suite.name(), outcomes));
            agreed &= outcomes.forAll(Outcome::agrees);
        }
        for (Study study : studies) {
            out.println("### " + study.name() + "\n");
            study.run(only, seed, out);
            out.println("\n- " + Report.hardware() + "\n");
        }
        return agreed ? 0 : 1;
    }

    private boolean isChosen(Work work) {
        return work.name().contains(only);
    }

    private void require(boolean condition, String message) {
        if (!condition) {
            throw new ParameterException(new CommandLine(new Bench()), message);
        }
    }

    private Outcome run(Suite suite, int workIndex) throws IOException, InterruptedException, RunnerException {
        Work work = suite.works().get(workIndex);
        Map<String, Measurement> measurements = LinkedHashMap.empty();
        // In turns, so that a spell of load from outside falls on all contenders alike.
        for (int turn = 0; turn < turns * work.contenders().size(); turn++) {
            int k = turn % work.contenders().size();
            String name = work.contenders().get(k).name();
            Either<String, Measurement> result = measure(suite, workIndex, k);
            progress.println(work.name() + ", " + name + ": "
                    + result.fold(why -> "skipped, " + why, measurement -> Report.time(measurement.median())));
            measurements = result.isRight() ? measurements.put(name, result.get(), Measurement::and) : measurements;
        }
        return new Outcome(work, measurements);
    }

    private Either<String, Measurement> measure(Suite suite, int work, int index)
            throws IOException, InterruptedException, RunnerException {
        Contender contender = suite.works().get(work).contenders().get(index);
        Path scratch = Files.createTempDirectory("nnpt-bench");
        try {
            if (contender instanceof Contender.Java java) {
                Seq<String> options = noVector ? List.of(flags).append(Jvm.NO_VECTOR) : List.of(flags);
                return Either.right(new Jvm(jdk, options, rounds).measure(suite, work, index, java, scratch));
            }
            Path scripts = Path.of(System.getProperty("nnpt.bench.scripts", "bench/src/main/python"));
            return new Interpreter(python, scripts, rounds).measure((Contender.Python) contender, scratch);
        } finally {
            for (String file : List.of("input", "seconds", "result")) {
                Files.deleteIfExists(scratch.resolve(file));
            }
            Files.delete(scratch);
        }
    }
}
