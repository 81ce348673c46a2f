package io.github.nnpt.pipeline;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** A source of randomness as a value. Each task splits off a seed of its own, so no result depends on scheduling. */
public record Seed(long value) {

    public static Seed of(long value) {
        return new Seed(value);
    }

    /** The seed of a numbered part, independent of this seed's own stream and of every other part's. */
    public Seed split(long part) {
        return new Seed(scramble(scramble(value) + part));
    }

    /** The seed of a named part. */
    public Seed split(String part) {
        return split(-1).split(part.hashCode());
    }

    /** A new generator, which gives the same numbers for the same seed on every platform. */
    public UniformRandomProvider generator() {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(value);
    }

    private static long scramble(long bits) {
        return RandomSource.SPLIT_MIX_64.create(bits).nextLong();
    }
}
