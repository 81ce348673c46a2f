package io.github.nnpt.pipeline;

/**
 * Names one training task.
 *
 * @param round counted from 1
 * @param member counted from 1
 * @param fingerprint changes with all that decides the network: the seed, the samples, the center and the settings
 */
public record MemberId(int round, int member, long fingerprint) {

    @Override
    public String toString() {
        return "member " + member + " of round " + round;
    }
}
