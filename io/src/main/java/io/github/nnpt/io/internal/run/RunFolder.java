package io.github.nnpt.io.internal.run;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.github.nnpt.io.internal.files.FileErrors;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The folder of one run: its results, its trained members, and a record of which run that is. It is locked until it is
 * closed, and may be used from several threads. At every moment all of our files in it belong to the recorded run.
 */
public final class RunFolder implements AutoCloseable {
    private static final Seq<String> RESULTS = List.of("summary.json", "report.html", "proxy.json", "baseline.json");
    private static final String MEMBERS = "members";

    /** What to do with the files of an earlier run. */
    public enum Mode {
        /** Keep them if the run is the same, and refuse otherwise. */
        RESUME,
        /** Remove them. */
        REPLACE
    }

    /** What the folder holds under a member's name. */
    public sealed interface Member {
        record Absent() implements Member {}

        /** The reason names the file. */
        record Damaged(String reason) implements Member {}

        record Whole(Mlp network) implements Member {}
    }

    private final Path folder;
    private final FolderLock lock;

    private RunFolder(Path folder, FolderLock lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Creates the folder if need be, and writes to it at once. The identity is whatever decides the run's results. */
    public static Either<Failure, RunFolder> open(Path folder, Map<String, String> identity, Mode mode) {
        return Places.catching(folder, () -> claim(folder, new RunRecord(identity), mode));
    }

    private static RunFolder claim(Path folder, RunRecord run, Mode mode) {
        try {
            // Before the lock, so that a refusal leaves no trace, and again under it.
            requireAvailable(folder, run, mode);
            createFolder(folder);
            FolderLock lock = FolderLock.acquire(folder);
            try {
                requireAvailable(folder, run, mode);
                prepare(folder, run, mode);
                return new RunFolder(folder, lock);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw Require.refusal("cannot be used as the output folder: %s", FileErrors.reason(e));
        }
    }

    private static void requireAvailable(Path folder, RunRecord run, Mode mode) throws IOException {
        Seq<Path> existing = ownFiles(folder);
        for (Path file : existing) {
            Require.that(!Files.isDirectory(file), "%s is a folder, where a file must go", folder.relativize(file));
        }
        if (mode == Mode.REPLACE || existing.isEmpty()) {
            return;
        }
        RunRecord earlier = RunRecord.read(folder)
                .getOrElseThrow(() ->
                        Remedy.REPLACE_RUN.refusal("holds %s from an unknown run", folder.relativize(existing.head())));
        Seq<String> differences = run.differencesFrom(earlier);
        Remedy.REPLACE_RUN.unless(differences.isEmpty(), "holds a different run (%s)", differences.mkString("; "));
    }

    /** The record changes last, so a kill on the way leaves part of the old run under the old record. */
    private static void prepare(Path folder, RunRecord run, Mode mode) throws IOException {
        Path members = folder.resolve(MEMBERS);
        createFolder(members);
        Require.that(Files.isWritable(members), "cannot write to its folder '%s': permission denied", MEMBERS);
        Seq<Path> stale = list(folder, AtomicFiles.TEMPORARY_GLOB).appendAll(list(members, AtomicFiles.TEMPORARY_GLOB));
        for (Path file : mode == Mode.REPLACE ? stale.appendAll(ownFiles(folder)) : stale) {
            Files.deleteIfExists(file);
        }
        run.write(folder).getOrElseThrow(failure -> Require.refusal("%s", failure.message()));
    }

    private static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    private static Seq<Path> ownFiles(Path folder) throws IOException {
        return RESULTS.map(folder::resolve)
                .filter(file -> Files.exists(file, NOFOLLOW_LINKS))
                .appendAll(list(folder.resolve(MEMBERS), "*.json"));
    }

    private static Seq<Path> list(Path folder, String glob) throws IOException {
        if (!Files.isDirectory(folder)) {
            return Vector.empty();
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            return Vector.<Path>ofAll(files).sorted();
        }
    }

    public Path path() {
        return folder;
    }

    /** Writes proxy.json, baseline.json, summary.json or report.html, whole or not at all. */
    public Either<Failure, Path> write(String name, AtomicFiles.Content content) {
        return AtomicFiles.write(result(name), content);
    }

    /** Removes one of the files of {@link #write}, if it is there. */
    public Either<Failure, Path> remove(String name) {
        Path file = result(name);
        try {
            Files.deleteIfExists(file);
            return Either.right(file);
        } catch (IOException e) {
            return Either.left(Failure.runFailed(file + ": cannot be removed: " + FileErrors.reason(e)));
        }
    }

    private Path result(String name) {
        if (!RESULTS.contains(name)) {
            throw new IllegalArgumentException(name + " is not one of " + RESULTS.mkString(", "));
        }
        return folder.resolve(name);
    }

    /** Writes members/NAME.json. The key stands for whatever the member was trained from. */
    public Either<Failure, Path> saveMember(String name, String key, Mlp network) {
        return MemberFile.write(member(name), key, network);
    }

    /** A member is whole only if it has exactly the weights that were saved, under the same key. */
    public Member loadMember(String name, String key) {
        Path file = member(name);
        if (!Files.exists(file)) {
            return new Member.Absent();
        }
        return MemberFile.read(file, key).fold(failure -> new Member.Damaged(failure.message()), Member.Whole::new);
    }

    private Path member(String name) {
        if (!name.matches("\\w[\\w.-]*")) {
            throw new IllegalArgumentException(name + " is not a plain file name");
        }
        return folder.resolve(MEMBERS).resolve(name + ".json");
    }

    @Override
    public void close() {
        lock.close();
    }
}
