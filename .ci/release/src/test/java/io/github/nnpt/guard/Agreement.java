package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What it means that today's output keeps the release's: JSON may gain keys, and numbers may round otherwise. */
final class Agreement {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+([eE][-+]?\\d+)?");

    /** Tables show 11 digits, and the numbers here are of the order of 1. */
    private static final double TOLERANCE = 2e-10;

    private Agreement() {}

    static JsonNode json(Path file) throws IOException {
        return JSON.readTree(Files.readString(file));
    }

    static void sameOutput(String place, String released, String today) throws IOException {
        if (released.matches("(?s)\\s*[{\\[].*")) {
            sameValues(place, JSON.readTree(released), JSON.readTree(today));
            return;
        }
        String[] expected = released.split("[ ,\n]+", -1);
        String[] actual = today.split("[ ,\n]+", -1);
        assertThat(today.lines().count())
                .as("lines of %s", place)
                .isEqualTo(released.lines().count());
        assertThat(actual).as(place).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            if (NUMBER.matcher(expected[i]).matches()
                    && NUMBER.matcher(actual[i]).matches()) {
                close(place, Double.parseDouble(expected[i]), Double.parseDouble(actual[i]));
            } else {
                assertThat(actual[i]).as(place).isEqualTo(expected[i]);
            }
        }
    }

    static void sameValues(String place, JsonNode released, JsonNode today) {
        if (released.isObject()) {
            released.properties()
                    .forEach(entry ->
                            sameValues(place + "/" + entry.getKey(), entry.getValue(), today.path(entry.getKey())));
        } else if (released.isArray() && today.isArray()) {
            assertThat(today.size()).as("length of %s", place).isEqualTo(released.size());
            for (int i = 0; i < released.size(); i++) {
                sameValues(place + "/" + i, released.get(i), today.get(i));
            }
        } else if (released.isFloatingPointNumber() && today.isNumber()) {
            close(place, released.doubleValue(), today.doubleValue());
        } else {
            assertThat(today.toString()).as(place).isEqualTo(released.toString());
        }
    }

    /** For learned results, whose figures may improve: each key is there, with its kind of value or null. */
    static void sameKeys(String place, JsonNode released, JsonNode today) {
        assertThat(today.isMissingNode()).as("%s is missing", place).isFalse();
        if (released.isNull() || today.isNull()) {
            return;
        }
        assertThat(today.getNodeType()).as(place).isEqualTo(released.getNodeType());
        released.properties()
                .forEach(entry -> sameKeys(place + "/" + entry.getKey(), entry.getValue(), today.path(entry.getKey())));
        if (released.isArray() && !released.isEmpty() && !today.isEmpty()) {
            sameKeys(place + "/0", released.get(0), today.get(0));
        }
    }

    private static void close(String place, double released, double today) {
        assertThat(today).as(place).isCloseTo(released, within(TOLERANCE * Math.max(1e-3, Math.abs(released))));
    }
}
