package io.github.nnpt.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Feeds a reader damaged copies of sound files. Each must end, soon, in a result or in a refusal of one line. The
 * properties {@code fuzz.trials} and {@code fuzz.seed} make a longer run or another one.
 */
public final class Fuzzer {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final long[] AWKWARD_SIZES = {0, 1, -1, 0x7F, 0x80, 0xFFFF, Integer.MAX_VALUE, Long.MAX_VALUE};

    private final long seed;
    private final List<byte[]> specimens;
    private final List<String> words;

    /** Reads a file, and reports bad input by a {@link RefusalException}. It may assert more of its result. */
    @FunctionalInterface
    public interface Target {
        void read(byte[] file) throws IOException;
    }

    /** How the trials ended. */
    public record Tally(int read, int refused) {}

    private Fuzzer(long seed, List<byte[]> specimens, List<String> words) {
        this.seed = seed;
        this.specimens = specimens;
        this.words = words;
    }

    public static Fuzzer of(long seed, byte[]... specimens) {
        return new Fuzzer(Long.getLong("fuzz.seed", seed), List.of(specimens), List.of("0", "-1", "99999999999"));
    }

    /** Also puts these words of the format into the files, in UTF-8. */
    public Fuzzer withWords(String... others) {
        return new Fuzzer(
                seed,
                specimens,
                Stream.concat(words.stream(), Stream.of(others)).toList());
    }

    /** For a reader that returns its failure. */
    public static <T> T orRefuse(Either<Failure, T> result) {
        return result.getOrElseThrow(failure -> new RefusalException(failure.message()));
    }

    /** Reads the specimens as they are, and then the damaged copies. A failure shows the file in Base64. */
    public Tally run(int usualTrials, Target target) throws IOException {
        for (byte[] specimen : specimens) {
            target.read(specimen);
        }
        int trials = Integer.getInteger("fuzz.trials", usualTrials);
        Random random = new Random(seed);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] file = pick(specimens, random);
            for (int changes = 1 + random.nextInt(1 + random.nextInt(8)); changes > 0; changes--) {
                file = changed(file, random);
            }
            try {
                refused += isRefused(file, target) ? 1 : 0;
            } catch (RuntimeException | AssertionError | VirtualMachineError | LinkageError e) {
                throw new AssertionError(
                        "trial " + trial + " of seed " + seed + ", on "
                                + Base64.getEncoder().encodeToString(file),
                        e);
            }
        }
        assertThat(refused)
                .as("refusals, without which the damage has reached nothing")
                .isPositive();
        return new Tally(trials - refused, refused);
    }

    private static boolean isRefused(byte[] file, Target target) {
        return assertTimeoutPreemptively(PATIENCE, () -> {
            try {
                target.read(file);
                return false;
            } catch (RefusalException refusal) {
                assertThat(refusal.getMessage()).matches("\\P{Cntrl}{10,}").doesNotContain("Exception", "java.");
                return true;
            }
        });
    }

    private byte[] changed(byte[] file, Random random) {
        int from = random.nextInt(file.length + 1);
        int to = Math.min(file.length, from + 1 + random.nextInt(1 << random.nextInt(7)));
        int next = Math.min(file.length, from + 1);
        byte[] other = pick(specimens, random);
        int start = random.nextInt(other.length);
        return switch (random.nextInt(10)) {
            case 0 -> spliced(file, from, next, new byte[] {(byte) random.nextInt()});
            case 1 -> spliced(file, from, next, new byte[] {(byte) ('0' + random.nextInt(10))});
            case 2 -> spliced(file, from, to, new byte[0]);
            case 3 -> spliced(file, from, from, Arrays.copyOfRange(file, from, to));
            case 4 -> spliced(file, from, from, Arrays.copyOfRange(other, start, Math.min(other.length, start + 40)));
            case 5 -> withAwkwardSize(file, from, random);
            case 6 -> Arrays.copyOf(file, from);
            case 7 -> spliced(file, from, to, pick(words, random).getBytes(UTF_8));
            default -> spliced(file, from, from, pick(words, random).getBytes(UTF_8));
        };
    }

    private static byte[] withAwkwardSize(byte[] file, int at, Random random) {
        long size = AWKWARD_SIZES[random.nextInt(AWKWARD_SIZES.length)];
        byte[] bytes = ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(size)
                .array();
        int length = Math.min(1 << random.nextInt(4), file.length - at);
        return spliced(file, at, at + length, Arrays.copyOf(bytes, length));
    }

    private static byte[] spliced(byte[] file, int from, int to, byte[] piece) {
        return ByteBuffer.allocate(file.length - (to - from) + piece.length)
                .put(file, 0, from)
                .put(piece)
                .put(file, to, file.length - to)
                .array();
    }

    private static <T> T pick(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
