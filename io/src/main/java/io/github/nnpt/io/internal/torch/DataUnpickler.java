package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.razorvine.pickle.Opcodes;
import net.razorvine.pickle.PickleUtils;
import net.razorvine.pickle.Unpickler;

/**
 * Reads a pickle into {@link PyObject}s. The library decodes numbers, texts, tuples and the memo. Every instruction that
 * would look up a class, call it, or hash an object is answered here instead, by recording its operands.
 */
final class DataUnpickler extends Unpickler {
    private static final int MAX_INSTRUCTIONS = 20_000_000;
    private static final int BYTES_PER_INSTRUCTION = 32;
    private static final int BYTES_PER_OBJECT = 160;

    /** The type of what stands for a persistent id, such as that of a tensor's storage. */
    static final String PERSISTENT = "persistent id";

    private final ByteArrayInputStream bytes;
    private final Cost.Meter budget;
    private final List<PyObject> persistent = new ArrayList<>();
    private int instructions;

    DataUnpickler(ByteArrayInputStream bytes, Cost.Meter budget) {
        this.bytes = bytes;
        this.budget = budget;
    }

    /** The next pickle of the stream. */
    Object next() {
        try {
            return load(bytes);
        } catch (RefusalException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            // The library answers a broken stack or memo with whatever exception comes first.
            throw damaged();
        }
    }

    /** The persistent ids met so far. */
    List<PyObject> persistent() {
        return persistent;
    }

    private RefusalException damaged() {
        return Require.refusal("the pickle is cut short or damaged after %s", Words.count(instructions, "instruction"));
    }

    @Override
    protected Object dispatch(short key) throws IOException {
        Require.that(
                ++instructions <= MAX_INSTRUCTIONS,
                "the pickle has more than the limit of %,d instructions",
                MAX_INSTRUCTIONS);
        budget.spend(BYTES_PER_INSTRUCTION);
        switch (key) {
            case Opcodes.NONE -> stack.add(PyObject.NONE);
            case Opcodes.GLOBAL ->
                stack.add(new PyObject.Global(PickleUtils.readline(input) + "." + PickleUtils.readline(input)));
            case Opcodes.STACK_GLOBAL -> {
                String name = (String) stack.pop();
                String module = (String) stack.pop();
                budget.spend(2.0 * (module.length() + name.length()));
                stack.add(new PyObject.Global(module + "." + name));
            }
            case Opcodes.REDUCE, Opcodes.NEWOBJ -> call();
            case Opcodes.NEWOBJ_EX -> {
                stack.pop();
                call();
            }
            case Opcodes.BUILD -> build(stack.pop());
            case Opcodes.EMPTY_DICT -> stack.add(object("dict", List.of()));
            case Opcodes.EMPTY_LIST, Opcodes.EMPTY_SET -> stack.add(object("list", List.of()));
            case Opcodes.LIST, Opcodes.FROZENSET -> {
                PyObject list = object("list", List.of());
                list.elements.addAll(stack.pop_all_since_marker());
                stack.add(list);
            }
            case Opcodes.APPEND -> append(List.of(stack.pop()));
            case Opcodes.APPENDS, Opcodes.ADDITEMS -> append(stack.pop_all_since_marker());
            case Opcodes.SETITEM -> {
                Object value = stack.pop();
                put(List.of(stack.pop(), value));
            }
            case Opcodes.SETITEMS -> put(stack.pop_all_since_marker());
            case Opcodes.BINUNICODE, Opcodes.BINSTRING, Opcodes.BINBYTES, Opcodes.LONG4 -> {
                requireBytes(Integer.BYTES);
                return super.dispatch(key);
            }
            case Opcodes.BINUNICODE8, Opcodes.BINBYTES8, Opcodes.BYTEARRAY8 -> {
                requireBytes(Long.BYTES);
                return super.dispatch(key);
            }
            case Opcodes.PROTO,
                    Opcodes.FRAME,
                    Opcodes.STOP,
                    Opcodes.MARK,
                    Opcodes.POP,
                    Opcodes.POP_MARK,
                    Opcodes.NEWTRUE,
                    Opcodes.NEWFALSE,
                    Opcodes.INT,
                    Opcodes.BININT,
                    Opcodes.BININT1,
                    Opcodes.BININT2,
                    Opcodes.LONG1,
                    Opcodes.BINFLOAT,
                    Opcodes.SHORT_BINUNICODE,
                    Opcodes.SHORT_BINSTRING,
                    Opcodes.SHORT_BINBYTES,
                    Opcodes.EMPTY_TUPLE,
                    Opcodes.TUPLE,
                    Opcodes.TUPLE1,
                    Opcodes.TUPLE2,
                    Opcodes.TUPLE3,
                    Opcodes.BINGET,
                    Opcodes.LONG_BINGET,
                    Opcodes.BINPUT,
                    Opcodes.LONG_BINPUT,
                    Opcodes.MEMOIZE,
                    Opcodes.BINPERSID -> {
                return super.dispatch(key);
            }
            default -> throw damaged();
        }
        return NO_RETURN_VALUE;
    }

    /** Old files give the class of a module by such an id too, beside its source. */
    @Override
    protected Object persistentLoad(Object id) {
        PyObject object = object(PERSISTENT, PyObject.sequence(id));
        if (object.argument(0).equals("module")) {
            return object.argument(1);
        }
        persistent.add(object);
        return object;
    }

    /** The library would allocate on the word of the length. */
    private void requireBytes(int lengthBytes) throws IOException {
        bytes.mark(lengthBytes);
        long length = ByteBuffer.wrap(Arrays.copyOf(bytes.readNBytes(lengthBytes), Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
        bytes.reset();
        if (length < 0 || length > bytes.available()) {
            throw damaged();
        }
        budget.spend(2.0 * length);
    }

    private PyObject object(String type, List<Object> arguments) {
        budget.spend(BYTES_PER_OBJECT + 8.0 * arguments.size());
        return new PyObject(type, arguments);
    }

    private void call() {
        List<Object> arguments = PyObject.sequence(stack.pop());
        PyObject result = object(stack.pop() instanceof PyObject.Global callee ? callee.name() : "unknown", arguments);
        stack.add(result);
        if (result.type.equals("collections.OrderedDict")) {
            // Python 2 passes the items as pairs.
            PyObject.sequence(result.argument(0)).forEach(pair -> put(PyObject.sequence(pair)));
        }
    }

    private PyObject target() {
        if (stack.peek() instanceof PyObject object && !object.equals(PyObject.NONE)) {
            return object;
        }
        throw damaged();
    }

    /** A state dict's own attributes, such as its versions, are not among its entries. */
    private void build(Object state) {
        PyObject target = target();
        if (!target.type.equals("collections.OrderedDict")) {
            Map<String, Object> attributes = PyObject.entries(state);
            budget.spend((double) BYTES_PER_OBJECT * attributes.size());
            target.entries.putAll(attributes);
        }
    }

    private void append(List<Object> elements) {
        target().elements.addAll(elements);
    }

    private void put(List<Object> keysAndValues) {
        budget.spend((double) BYTES_PER_INSTRUCTION * keysAndValues.size());
        for (int k = 0; k < keysAndValues.size(); k += 2) {
            Object key = keysAndValues.get(k);
            if (key instanceof String || key instanceof Integer) {
                target().entries.put(key.toString(), keysAndValues.get(k + 1));
            }
        }
    }
}
