package io.github.nnpt.cli;

import java.lang.reflect.Field;

/**
 * From Java 24 on, protobuf's use of {@code sun.misc.Unsafe} prints four lines that a user can do nothing about. The
 * flag that turns them off cannot go in a jar's manifest, so the warning is marked as given.
 */
final class UnsafeWarning {
    private UnsafeWarning() {}

    static void silence() {
        if (Runtime.version().feature() < 24) {
            return;
        }
        try {
            Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException changed) {
            // At worst the warning shows.
        }
    }
}
