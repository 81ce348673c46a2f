package io.github.nnpt.ad.internal;

import io.github.nnpt.ad.RefusalException;
import io.vavr.collection.Seq;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Preconditions whose messages are written for users. */
public final class Require {
    private Require() {}

    /** Refuses with the formatted message unless the condition holds. */
    public static void that(boolean condition, String message, Object... arguments) {
        if (!condition) {
            throw refusal(message, arguments);
        }
    }

    /** A refusal whose numbers read the same in every locale. */
    // The format is the caller's literal; Error Prone's annotation for that is not worth a dependency.
    @SuppressWarnings("AnnotateFormatMethod")
    public static RefusalException refusal(String message, Object... arguments) {
        return new RefusalException(String.format(Locale.ROOT, message, arguments));
    }

    /** Refuses a count outside inclusive bounds. */
    public static void within(String name, long value, long least, long most) {
        that(least <= value && value <= most, "%s must be from %,d to %,d, but is %,d", name, least, most, value);
    }

    /** Refuses a point with the wrong number of coordinates, or with one that is not finite. */
    public static void point(double[] point, int inputs) {
        that(point.length == inputs, "the point has %d coordinates, but there are %d inputs", point.length, inputs);
        for (int k = 0; k < inputs; k++) {
            that(Double.isFinite(point[k]), "coordinate %d of the point is %s", k, point[k]);
        }
    }

    /** Refuses too many or too few names, and a name that stands twice. The role is "input" or the like. */
    public static void names(Seq<String> names, int count, String role) {
        that(names.size() == count, "%d names do not fit %d %ss", names.size(), count, role);
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            that(seen.add(name), "two %ss are named '%s'", role, name);
        }
    }

    /** Refuses an empty choice of positions, one outside the count, and one that stands twice. */
    public static void choice(int[] positions, int count, String role) {
        that(positions.length > 0, "no %s is chosen", role);
        boolean[] seen = new boolean[count];
        for (int position : positions) {
            within("the position of an " + role, position, 0, count - 1L);
            that(!seen[position], "%s %d is chosen twice", role, position);
            seen[position] = true;
        }
    }
}
