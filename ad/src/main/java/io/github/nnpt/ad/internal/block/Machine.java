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

    private final List<Instruction.Linked> program = new ArrayList<>();
    private final int inputs;
    private final int inputAddress;
    private final int results;
    private final int resultAddress;
    private final int memorySize;

    /** The result has so many rows, and after them one that is finite only where they can be trusted. */
    public Machine(Plane input, Plane result, int results) {
        Plane last = result.inMemory(results + 1);
        List<Instruction> sequence = depthFirst(input.source(), last.source());
        Map<Instruction, Instruction> lastReader = new HashMap<>();
        sequence.forEach(
                instruction -> instruction.operands.forEach(operand -> lastReader.put(operand.source(), instruction)));
        lastReader.remove(last.source());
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
        this.resultAddress = addresses.of(last);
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
     * @return the points at which a coordinate, a result or the last row is not finite
     */
    public BitSet run(BlockKernels kernels, double[] points, double[] table) {
        int count = points.length / inputs;
        BitSet doubtful = new BitSet();
        double[] memory = new double[memorySize];
        for (int first = 0; first < count; first += POINTS) {
            int size = Math.min(POINTS, count - first);
            int flags = load(points, first * inputs, size, memory);
            for (Instruction.Linked instruction : program) {
                instruction.run(kernels, memory);
            }
            flags |= unload(memory, size, table, first * results);
            for (int point = 0; point < size; point++) {
                if ((flags >> point & 1) != 0 || !Double.isFinite(memory[resultAddress + results * POINTS + point])) {
                    doubtful.set(first + point);
                }
            }
        }
        return doubtful;
    }

    /** The last point fills a short block. Returns a bit for each point with a number that is not finite. */
    private int load(double[] points, int start, int size, double[] memory) {
        int flags = 0;
        for (int input = 0; input < inputs; input++) {
            int row = inputAddress + input * POINTS;
            for (int point = 0; point < POINTS; point++) {
                double x = points[start + Math.min(point, size - 1) * inputs + input];
                memory[row + point] = x;
                flags |= Double.isFinite(x) ? 0 : 1 << point;
            }
        }
        return flags;
    }

    private int unload(double[] memory, int size, double[] table, int start) {
        int flags = 0;
        for (int result = 0; result < results; result++) {
            int row = resultAddress + result * POINTS;
            for (int point = 0; point < size; point++) {
                double y = memory[row + point];
                table[start + point * results + result] = y;
                flags |= Double.isFinite(y) ? 0 : 1 << point;
            }
        }
        return flags;
    }
}
