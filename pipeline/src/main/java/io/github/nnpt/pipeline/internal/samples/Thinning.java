package io.github.nnpt.pipeline.internal.samples;

import java.util.stream.IntStream;

/** Picks a few of many things without chance, so that the same ones come each time. */
public final class Thinning {
    private Thinning() {}

    /** Evenly spaced positions from 0 up, or all of them if there are no more than {@code most}. */
    public static int[] positions(int size, int most) {
        int count = Math.min(size, most);
        return IntStream.range(0, count)
                .map(i -> (int) ((long) i * size / count))
                .toArray();
    }
}
