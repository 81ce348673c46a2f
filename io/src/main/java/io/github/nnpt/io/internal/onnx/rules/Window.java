package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A kernel that slides over the spatial axes of an image, as the attributes of convolutions and pools describe it. */
final class Window {
    private final Dims image;
    private final Dims kernel;
    private final long[] strides;
    private final long[] dilations;
    private final long[] pads;
    private final boolean roundsUp;

    /** Both shapes are without the axes of samples and channels. */
    Window(Call call, Dims image, Dims kernel) {
        Require.that(
                kernel.rank() == image.rank() && kernel.size() > 0,
                "a kernel of the shape %s does not fit an image of the shape %s",
                kernel,
                image);
        this.image = image;
        this.kernel = kernel;
        this.strides = sizes(call, "strides", kernel.rank(), 1);
        this.dilations = sizes(call, "dilations", kernel.rank(), 1);
        String mode = padding(call);
        this.pads = switch (mode) {
            case "NOTSET" -> sizes(call, "pads", 2 * kernel.rank(), 0);
            case "VALID" -> new long[2 * kernel.rank()];
            default -> samePads(mode);
        };
        this.roundsUp = call.flag("ceil_mode") && mode.equals("NOTSET");
    }

    static String padding(Call call) {
        String mode = call.text("auto_pad", "");
        return switch (mode) {
            case "" -> "NOTSET";
            case "NOTSET", "VALID", "SAME_UPPER", "SAME_LOWER" -> mode;
            default -> throw Call.unsupported("auto_pad", mode);
        };
    }

    /** The share of a total padding that stands before the image. */
    static long padBefore(String mode, long total) {
        return mode.equals("SAME_UPPER") ? total / 2 : total - total / 2;
    }

    /** An attribute whose entries are at least their default. */
    static long[] sizes(Call call, String name, int count, long least) {
        long[] sizes = call.integers(name)
                .orElseGet(() -> LongStream.generate(() -> least).limit(count).toArray());
        Require.that(
                sizes.length == count && Arrays.stream(sizes).allMatch(n -> n >= least && n <= Integer.MAX_VALUE),
                "its %s must be %d numbers from %d to %d",
                name,
                count,
                least,
                Integer.MAX_VALUE);
        return sizes;
    }

    /** How many places the kernel takes along each axis. None starts in the padding after the image. */
    Dims places() {
        long[] places = new long[kernel.rank()];
        for (int axis = 0; axis < places.length; axis++) {
            long room = image.dim(axis) + pads[axis] + pads[places.length + axis] - reach(axis);
            long last = Math.floorDiv(room, strides[axis]);
            if (roundsUp && room % strides[axis] != 0 && (last + 1) * strides[axis] < image.dim(axis) + pads[axis]) {
                last++;
            }
            Require.that(last >= 0, "a kernel of the shape %s is larger than the input %s", kernel, image);
            places[axis] = last + 1;
        }
        return Dims.of(places);
    }

    /** The offset in the image of this element of the kernel at this place, or −1 outside the image. */
    int offset(int[] place, int element) {
        int[] at = kernel.coordinates(element);
        for (int axis = 0; axis < at.length; axis++) {
            long position = position(axis, place, at);
            if (position < 0 || position >= image.dim(axis)) {
                return -1;
            }
            at[axis] = (int) position;
        }
        return image.offset(at);
    }

    /** Whether this element lies in the image or its padding, which a count that was rounded up can pass. */
    boolean isWithinPads(int[] place, int element) {
        int[] at = kernel.coordinates(element);
        return IntStream.range(0, at.length)
                .allMatch(axis -> position(axis, place, at) < image.dim(axis) + pads[at.length + axis]);
    }

    private long position(int axis, int[] place, int[] element) {
        return place[axis] * strides[axis] + element[axis] * dilations[axis] - pads[axis];
    }

    private long[] samePads(String mode) {
        int rank = kernel.rank();
        long[] same = new long[2 * rank];
        for (int axis = 0; axis < rank; axis++) {
            long lastStart = Math.floorDiv(image.dim(axis) - 1L, strides[axis]) * strides[axis];
            long total = Math.max(0, lastStart + reach(axis) - image.dim(axis));
            same[axis] = padBefore(mode, total);
            same[rank + axis] = total - same[axis];
        }
        return same;
    }

    private long reach(int axis) {
        return (kernel.dim(axis) - 1) * dilations[axis] + 1;
    }
}
