package io.github.nnpt.ad.internal.block;

import static io.github.nnpt.ad.internal.kernels.BlockKernels.POINTS;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.kernels.BlockKernels;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The instructions that lead from an input plane to a result, in sequence and with their addresses. It is immutable. */
public final class Machine {
    private static final int MAX_ROWS = Integer.MAX_VALUE / POINTS - 1;

    /** Points are copied in and out so many rows at a time, which stay in the first cache meanwhile. */
    private static final int STRIP = 128;

    private final List<Instruction.Linked> program = new ArrayList<>();
    private final int inputs;
    private final int inputAddress;
    private final int results;
    private final int resultAddress;
    private final int checkAddress;
    private final int memorySize;

    /** The result has so many rows. The check is one row, which is finite only where they can be trusted. */
    public Machine(Plane input, Plane result, int results, Plane check) {
        List<Plane> ends = List.of(result.inMemory(results), check.inMemory(1));
        // Reads both ends, so that they outlive all other instructions.
        Instruction last = new Instruction(ends, 0, 0, (from, to) -> (kernels, memory) -> {});
        List<Instruction> sequence = depthFirst(input.source(), last);
        Map<Instruction, Instruction> lastReader = new HashMap<>();
        sequence.forEach(
                instruction -> instruction.operands.forEach(operand -> lastReader.put(operand.source(), instruction)));
        Addresses addresses = new Addresses();
        for (Instruction instruction : sequence) {
            int[] from = instruction.operands.stream().mapToInt(addresses::of).toArray();
            program.add(instruction.linker.link(from, addresses.take(instruction)));
            for (Plane operand : instruction.operands) {
                if (lastReader.remove(operand.source(), instruction)) {
                    addresses.release(operand.source());
                }
            }
        }
        Cost.of(0, (double) addresses.rows * POINTS).require("a block of points");
        this.inputs = input.width();
        this.inputAddress = addresses.of(input);
        this.results = results;
        this.resultAddress = addresses.of(ends.get(0));
        this.checkAddress = addresses.of(ends.get(1));
        this.memorySize = addresses.rows * POINTS;
    }

    /** Each instruction comes just before its first reader, so that a result is read while it is in the cache. */
    private static List<Instruction> depthFirst(Instruction first, Instruction last) {
        record Visit(Instruction instruction, Iterator<Plane> operands) {}
        List<Instruction> sequence = new ArrayList<>(List.of(first));
        Set<Instruction> seen = new HashSet<>(sequence);
        Deque<Visit> path = new ArrayDeque<>();
        if (seen.add(last)) {
            path.push(new Visit(last, last.operands.iterator()));
        }
        while (!path.isEmpty()) {
            Visit visit = path.element();
            if (visit.operands.hasNext()) {
                Instruction operand = visit.operands.next().source();
                if (seen.add(operand)) {
                    path.push(new Visit(operand, operand.operands.iterator()));
                }
            } else {
                sequence.add(path.pop().instruction);
            }
        }
        return sequence;
    }

    /** Hands out memory, and first that which was released last. */
    private static final class Addresses {
        private final Map<Instruction, Integer> taken = new HashMap<>();
        private final Map<Integer, Deque<Integer>> freeBySize = new HashMap<>();
        private int rows;

        int take(Instruction instruction) {
            Integer address = free(instruction).poll();
            if (address == null) {
                if (instruction.rows > MAX_ROWS - rows) {
                    throw Oversize.refusal("a point needs more than the limit of %,d numbers at once", MAX_ROWS);
                }
                address = rows * POINTS;
                rows += instruction.rows;
            }
            taken.put(instruction, address);
            return address;
        }

        void release(Instruction instruction) {
            free(instruction).push(Objects.requireNonNull(taken.get(instruction)));
        }

        int of(Plane plane) {
            return Objects.requireNonNull(taken.get(plane.source())) + plane.offset();
        }

        private Deque<Integer> free(Instruction instruction) {
            return freeBySize.computeIfAbsent(instruction.rows, size -> new ArrayDeque<>());
        }
    }

    /**
     * Writes the results of all points. Both arrays go point by point.
     *
     * @return the points at which a coordinate, a result or the check is not finite
     */
    public BitSet run(BlockKernels kernels, double[] points, double[] table) {
        int count = points.length / inputs;
        BitSet doubtful = new BitSet();
        double[] memory = new double[memorySize];
        for (int first = 0; first < count; first += POINTS) {
            int size = Math.min(POINTS, count - first);
            load(points, first, count - 1, memory, doubtful);
            for (Instruction.Linked instruction : program) {
                instruction.run(kernels, memory);
            }
            unload(memory, table, first, size, doubtful);
        }
        return doubtful;
    }

    /** The last point fills a short block. */
    private void load(double[] points, int first, int last, double[] memory, BitSet doubtful) {
        for (int strip = 0; strip < inputs; strip += STRIP) {
            int rows = Math.min(STRIP, inputs - strip);
            for (int k = 0; k < POINTS; k++) {
                int point = Math.min(first + k, last);
                if (!copy(points, point * inputs + strip, 1, memory, inputAddress + strip * POINTS + k, POINTS, rows)) {
                    doubtful.set(point);
                }
            }
        }
    }

    private void unload(double[] memory, double[] table, int first, int size, BitSet doubtful) {
        for (int strip = 0; strip < results; strip += STRIP) {
            int rows = Math.min(STRIP, results - strip);
            for (int k = 0; k < size; k++) {
                int from = resultAddress + strip * POINTS + k;
                if (!copy(memory, from, POINTS, table, (first + k) * results + strip, 1, rows)
                        || !Double.isFinite(memory[checkAddress + k])) {
                    doubtful.set(first + k);
                }
            }
        }
    }

    /** Whether all that it copied is finite. */
    private static boolean copy(
            double[] source, int from, int fromStep, double[] target, int to, int toStep, int count) {
        boolean finite = true;
        for (int k = 0; k < count; k++, from += fromStep, to += toStep) {
            double number = source[from];
            target[to] = number;
            if (!Double.isFinite(number)) {
                finite = false;
            }
        }
        return finite;
    }
}
