package io.github.nnpt.verify;

/** A derivation that could not follow, and so counts neither for nor against the others. */
public record Omission(String name, String reason) {
    @Override
    public String toString() {
        return name + " left out: " + reason;
    }
}
