package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.pipeline.Samples;

/** Gathers 64 bits that change when what is added does, save by chance. It is no defence against intent. */
public final class Digest {
    private long state;

    /** Each step is a bijection of the state, with the mixing of SplitMix64. */
    public Digest add(long bits) {
        long z = (state ^ bits) + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        state = z ^ (z >>> 31);
        return this;
    }

    public Digest addAll(double... numbers) {
        for (double number : numbers) {
            add(Double.doubleToLongBits(number));
        }
        return add(numbers.length);
    }

    public Digest add(String text) {
        text.chars().forEach(this::add);
        return add(text.length());
    }

    public Digest add(Samples samples) {
        for (int row = 0; row < samples.rows(); row++) {
            addAll(samples.point(row)).addAll(samples.targets(row));
        }
        return this;
    }

    public long value() {
        return state;
    }
}
