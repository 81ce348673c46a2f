package io.github.nnpt.io.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a .npy file says of its array. The Python literal is matched as text, and never evaluated.
 *
 * @param fields the numbers in one element: a single one without a name, or those of a structured type
 * @param others the names of the fields that hold no real numbers
 */
record NpyHeader(Seq<Long> shape, boolean fortranOrder, int elementBytes, Seq<Field> fields, Seq<String> others) {
    static final String MAGIC = "\223NUMPY";

    private static final int MAX_LENGTH = 1 << 20;
    private static final int MAX_ELEMENT_BYTES = 1 << 20;
    private static final int MAX_RANK = 32;
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL, ]*)\\)");
    private static final Pattern DESCRIPTION = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern FIELD =
            Pattern.compile("\\G[, ]*+\\(u?(?:'([^']*)'|\"([^\"]*)\"), *'([^']*)'(?:, *\\(([\\dL, ]*)\\))?\\)");
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{1,6})(\\[\\w+])?");

    record Field(String name, NumberType type, boolean bigEndian, int offset) {
        double decode(byte[] data, int element) {
            long bits = 0;
            int last = type.bytes() - 1;
            for (int k = 0; k <= last; k++) {
                bits = (bits << 8) | (data[element + offset + (bigEndian ? k : last - k)] & 0xFF);
            }
            return type.decode(bits);
        }
    }

    static NpyHeader read(InputStream source) throws IOException {
        byte[] start = source.readNBytes(MAGIC.length() + 2);
        Require.that(
                start.length == MAGIC.length() + 2 && new String(start, ISO_8859_1).startsWith(MAGIC),
                "this is not a .npy array");
        int version = start[MAGIC.length()];
        Require.that(1 <= version && version <= 3, "version %d of the .npy format is not known", version);
        long length = Integer.toUnsignedLong(ByteBuffer.wrap(Arrays.copyOf(source.readNBytes(version == 1 ? 2 : 4), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt());
        Require.that(
                length <= MAX_LENGTH, "the array's header has %,d bytes, and the limit is %,d", length, MAX_LENGTH);
        byte[] bytes = source.readNBytes((int) length);
        Require.that(bytes.length == length, "the array is cut short in its header");
        return parse(new String(bytes, version == 3 ? UTF_8 : ISO_8859_1));
    }

    private static NpyHeader parse(String text) {
        Seq<Long> shape = sizes(find(SHAPE, text).group(1));
        boolean fortran = find(ORDER, text).group(1).equals("True");
        Matcher description = find(DESCRIPTION, text);
        Element element = new Element();
        if (description.group(1) != null) {
            element.add("", description.group(1), 1);
        } else {
            String list = text.substring(description.end());
            int end = 0;
            for (Matcher field = FIELD.matcher(list); field.find(); end = field.end()) {
                String name = field.group(field.group(1) == null ? 2 : 1);
                element.add(name, field.group(3), field.group(4) == null ? 1 : product(sizes(field.group(4))));
            }
            Require.that(list.startsWith("]", end), "the array's fields are nested, or its header is damaged");
        }
        return new NpyHeader(shape, fortran, element.bytes, Vector.ofAll(element.fields), Vector.ofAll(element.others));
    }

    private static Matcher find(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        Require.that(
                matcher.find(), "the array's header is damaged: it does not give the type, the order and the shape");
        return matcher;
    }

    private static Seq<Long> sizes(String list) {
        Seq<String> sizes = Vector.of(list.split("[L, ]+", -1)).filter(size -> !size.isEmpty());
        Require.that(
                sizes.size() <= MAX_RANK && sizes.forAll(size -> size.length() <= 15),
                "the array's shape %s is too large",
                Words.quote(list));
        return sizes.map(Long::parseLong);
    }

    static double product(Seq<Long> sizes) {
        return sizes.contains(0L) ? 0 : sizes.foldLeft(1.0, (product, size) -> product * (double) size);
    }

    /** Lays the fields out one after another. */
    private static final class Element {
        final List<Field> fields = new ArrayList<>();
        final List<String> others = new ArrayList<>();
        int bytes;

        void add(String name, String code, double count) {
            Require.that(
                    !code.matches(".?O\\d*"),
                    "the array holds Python objects as a pickle, which is never loaded; save it with dtype=float");
            Matcher parts = TYPE.matcher(code);
            Require.that(parts.matches(), "the array's type %s is not known", Words.quote(code));
            int size = Integer.parseInt(parts.group(3)) * (parts.group(2).equals("U") ? 4 : 1);
            Require.that(
                    bytes + count * Math.max(size, 1) <= MAX_ELEMENT_BYTES,
                    "an element of the array has more than the limit of %,d bytes",
                    MAX_ELEMENT_BYTES);
            NumberType type = numberType(parts.group(2) + size);
            for (int k = 0; type != null && k < count; k++) {
                String numbered = count == 1 ? name : name + "[" + k + "]";
                fields.add(new Field(numbered, type, parts.group(1).equals(">"), bytes + k * size));
            }
            if (type == null && !name.isEmpty()) {
                others.add(name);
            }
            bytes += (int) (count * size);
        }

        private static @Nullable NumberType numberType(String code) {
            return switch (code) {
                case "f8" -> NumberType.FLOAT64;
                case "f4" -> NumberType.FLOAT32;
                case "f2" -> NumberType.FLOAT16;
                case "i8" -> NumberType.INT64;
                case "i4" -> NumberType.INT32;
                case "i2" -> NumberType.INT16;
                case "i1" -> NumberType.INT8;
                case "u8" -> NumberType.UINT64;
                case "u4" -> NumberType.UINT32;
                case "u2" -> NumberType.UINT16;
                case "u1", "b1" -> NumberType.UINT8;
                default -> null;
            };
        }
    }
}
