package io.github.nnpt.ad.internal.block;

import io.github.nnpt.ad.internal.kernels.BlockKernels;
import java.util.List;

/** One call of a kernel, before it is known where its operands lie. It is equal only to itself. */
final class Instruction {
    /** Supplies the addresses of the operands and of the result. */
    interface Linker {
        Linked link(int[] from, int to);
    }

    interface Linked {
        void run(BlockKernels kernels, double[] memory);
    }

    final List<Plane> operands;

    /** The rows that it writes. */
    final int rows;

    /** The numbers in the tables that it holds. */
    final int tableSize;

    final Linker linker;

    Instruction(List<Plane> operands, int rows, int tableSize, Linker linker) {
        this.operands = List.copyOf(operands);
        this.rows = rows;
        this.tableSize = tableSize;
        this.linker = linker;
    }
}
