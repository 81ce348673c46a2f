package io.github.nnpt.pipeline;

/**
 * Names one training task.
 *
 * @param round counted from 1
 * @param member counted from 1
 * @param fingerprint changes with the seed and with the samples that the member learns, though not with the settings
 */
public record MemberId(int round, int member, long fingerprint) {

    @Override
    public String toString() {
        return "member " + member + " of round " + round;
    }
}
