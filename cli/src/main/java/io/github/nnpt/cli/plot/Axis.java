package io.github.nnpt.cli.plot;

/** What an axis shows. Its range comes from the data. */
public record Axis(String label, Kind kind) {
    /** Where the ticks go. */
    public enum Kind {
        LINEAR,
        WHOLE,
        LOG
    }

    public static Axis linear(String label) {
        return new Axis(label, Kind.LINEAR);
    }

    /** For whole numbers, such as counts. It ends where they do. */
    public static Axis whole(String label) {
        return new Axis(label, Kind.WHOLE);
    }

    /** Leaves out the points that are not positive. */
    public static Axis log(String label) {
        return new Axis(label, Kind.LOG);
    }
}
