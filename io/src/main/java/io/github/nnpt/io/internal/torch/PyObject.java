package io.github.nnpt.io.internal.torch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Any Python object but a number, a text or a tuple, as the plain record of what the pickle says: the name of a class or
 * function, its arguments, and what was put into the result. Objects are equal only to themselves.
 */
final class PyObject {
    static final PyObject NONE = new PyObject("None", List.of());

    /** With its module, as {@code collections.OrderedDict}. */
    final String type;

    final List<Object> arguments;

    /** The entries of a dictionary whose keys are texts or integers, and the attributes of an instance. */
    final Map<String, Object> entries = new LinkedHashMap<>();

    /** The elements of a list or a set. */
    final List<Object> elements = new ArrayList<>();

    PyObject(String type, List<Object> arguments) {
        this.type = type;
        this.arguments = arguments;
    }

    /** The name of a class or function, which stays a name. */
    record Global(String name) {}

    /** The elements of a tuple or a list; anything else has none. */
    static List<Object> sequence(Object value) {
        if (value instanceof Object[] tuple) {
            return List.of(tuple);
        }
        return value instanceof PyObject list ? list.elements : List.of();
    }

    static Map<String, Object> entries(Object value) {
        return value instanceof PyObject object ? object.entries : Map.of();
    }

    Object get(String key) {
        return entries.getOrDefault(key, NONE);
    }

    Object argument(int index) {
        return index < arguments.size() ? arguments.get(index) : NONE;
    }

    String simpleType() {
        return type.substring(type.lastIndexOf('.') + 1);
    }
}
