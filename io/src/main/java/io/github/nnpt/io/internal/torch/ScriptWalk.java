package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows the text of a forward method, and records its tensor operations as a graph. It knows assignments, branches
 * and loops on constants, and calls within the archive; nothing in the text can reach anything else.
 */
final class ScriptWalk {
    private static final int MAX_STATEMENTS = 100_000;
    private static final int MAX_DEPTH = 100;

    private final ScriptCode code;
    private final Pickled pickled;
    private final Map<PyObject, OnnxTensor> decoded;
    private final Tracer tracer;
    private final ScriptOperators operators;
    private final Map<PyObject, ScriptTensor> tensors = new HashMap<>();
    private int statements;
    private int operations;
    private int depth;
    private boolean training;

    /** A dotted name that is no variable, such as {@code torch.tanh}. */
    private record Dotted(String name) {}

    private record Method(PyObject self, ScriptCode.Definition definition) {}

    /** The weights that are decoded go into the map, which later walks may share. */
    ScriptWalk(ScriptCode code, Pickled pickled, Map<PyObject, OnnxTensor> decoded, Tracer tracer) {
        this.code = code;
        this.pickled = pickled;
        this.decoded = decoded;
        this.tracer = tracer;
        this.operators = new ScriptOperators(tracer);
    }

    /** How far the walk has come. One statement may hold several operations. */
    int progress() {
        return statements + operations;
    }

    /** What the walk has taken for granted. */
    Seq<String> notes() {
        return Vector.<String>empty()
                .appendAll(Option.when(training || operators.metTraining(), ModuleReader.AS_IN_EVAL))
                .appendAll(Option.when(
                        tensors.values().stream().anyMatch(ScriptTensor::isChanged),
                        "the model keeps a state from call to call; this is its first call after loading"))
                .appendAll(
                        Option.when(
                                operators.detaches(),
                                "forward detaches a tensor, where PyTorch's autograd stops; these derivatives are those of the whole function"));
    }

    /** The names of a function's parameters that have no default. */
    static Seq<String> required(ScriptCode.Definition definition) {
        ScriptTokens line = new ScriptTokens(definition.signature());
        Seq<String> names = Vector.empty();
        do {
            String name = line.take();
            line.skipType();
            names = line.peek(0).equals("=") ? names : names.append(name);
        } while (line.accept(","));
        return names;
    }

    Object call(ScriptCode.Definition definition, List<Object> arguments, Map<String, Object> keywords) {
        Map<String, Object> scope = new HashMap<>();
        ScriptTokens line = new ScriptTokens(definition.signature());
        for (int k = 0; !line.accept(")"); k++) {
            String name = line.take();
            line.skipType();
            Object standard = line.accept("=") ? expression(line, Map.of()) : PyObject.NONE;
            scope.put(name, k < arguments.size() ? arguments.get(k) : keywords.getOrDefault(name, standard));
            line.accept(",");
        }
        return block(definition.body(), scope).getOrElse(PyObject.NONE);
    }

    /** What the statements return, if they do. */
    private Option<Object> block(List<ScriptCode.Statement> body, Map<String, Object> scope) {
        return nested(() -> {
            boolean taken = false;
            for (ScriptCode.Statement statement : body) {
                count(statement.text().length());
                ScriptTokens line = new ScriptTokens(statement.text());
                Option<Object> result = Option.none();
                if (line.accept("if")) {
                    taken = ScriptArguments.numberOf(whole(line, scope, ":")) != 0;
                    result = taken ? block(statement.body(), scope) : result;
                } else if (line.accept("else")) {
                    result = taken ? result : block(statement.body(), scope);
                } else if (line.accept("for")) {
                    loop(line, statement.body(), scope);
                } else if (line.accept("return")) {
                    result = Option.some(whole(line, scope, ""));
                } else if (!line.accept("pass")) {
                    assign(line, scope);
                }
                if (result.isDefined()) {
                    return result;
                }
            }
            return Option.none();
        });
    }

    private void count(int length) {
        statements += 1 + length / 200;
        Require.that(statements <= MAX_STATEMENTS, "it has more than the limit of %,d statements", MAX_STATEMENTS);
    }

    private <T> T nested(Supplier<T> work) {
        Require.that(++depth <= MAX_DEPTH, "its calls and brackets nest deeper than the limit of %d", MAX_DEPTH);
        T result = work.get();
        depth--;
        return result;
    }

    private void loop(ScriptTokens line, List<ScriptCode.Statement> body, Map<String, Object> scope) {
        String counter = line.take();
        line.expect("in");
        line.expect("range");
        double trips = ScriptArguments.numberOf(whole(line, scope, ":"));
        for (long trip = 0; (double) trip < trips; trip++) {
            count(0);
            scope.put(counter, trip);
            if (block(body, scope).isDefined()) {
                throw line.unclear();
            }
        }
    }

    private void assign(ScriptTokens line, Map<String, Object> scope) {
        List<String> targets = new ArrayList<>();
        boolean unpacks = false;
        if (line.isAssignment()) {
            while (!line.accept("=")) {
                targets.add(line.take());
                line.skipType();
                unpacks |= line.accept(",");
            }
        }
        List<Object> values = new ArrayList<>();
        do {
            values.add(expression(line, scope));
        } while (line.accept(","));
        line.expect("");
        List<Object> parts = unpacks && values.size() == 1 ? ScriptArguments.listOf(values.get(0)) : values;
        if (!targets.isEmpty() && parts.size() != targets.size()) {
            throw line.unclear();
        }
        IntStream.range(0, targets.size()).forEach(k -> scope.put(targets.get(k), parts.get(k)));
    }

    private Object whole(ScriptTokens line, Map<String, Object> scope, String end) {
        Object value = expression(line, scope);
        line.expect(end);
        return value;
    }

    private Object expression(ScriptTokens line, Map<String, Object> scope) {
        return nested(() -> {
            Object value = atom(line, scope);
            while (true) {
                if (line.accept(".")) {
                    value = attribute(value, line.take());
                } else if (line.accept("(")) {
                    Map<String, Object> keywords = new HashMap<>();
                    value = invoke(value, items(line, scope, ")", keywords), keywords, line);
                } else if (line.accept("[")) {
                    List<Object> index = items(line, scope, "]", new HashMap<>());
                    // After a dotted name, brackets belong to a type.
                    value = value instanceof Dotted ? value : element(ScriptArguments.listOf(value), index, line);
                } else {
                    return value;
                }
            }
        });
    }

    private static Object element(List<Object> list, List<Object> index, ScriptTokens line) {
        if (index.size() != 1) {
            throw line.unclear();
        }
        return list.get(Dims.wrap((long) ScriptArguments.numberOf(index.get(0)), list.size(), "index"));
    }

    private List<Object> items(ScriptTokens line, Map<String, Object> scope, String end, Map<String, Object> keywords) {
        List<Object> items = new ArrayList<>();
        while (!line.accept(end)) {
            if (line.peek(1).equals("=")) {
                String keyword = line.take();
                line.take();
                keywords.put(keyword, expression(line, scope));
            } else {
                items.add(expression(line, scope));
            }
            if (!line.peek(0).equals(end)) {
                line.expect(",");
            }
        }
        return items;
    }

    private Object atom(ScriptTokens line, Map<String, Object> scope) {
        String token = line.take();
        String signed = token.equals("-") ? token + line.take() : token;
        if (signed.matches("-?\\d{1,19}")) {
            return new BigInteger(signed).longValue();
        }
        if (signed.matches("-?(\\d.*|inf)")) {
            return Double.valueOf(signed.replace("inf", "Infinity"));
        }
        return switch (token) {
            case "True", "False" -> token.equals("True");
            case "None" -> PyObject.NONE;
            case "[" -> items(line, scope, "]", new HashMap<>()).toArray();
            case "(" -> {
                List<Object> items = items(line, scope, ")", new HashMap<>());
                yield items.size() == 1 && !line.peek(-2).equals(",") ? items.get(0) : items.toArray();
            }
            default -> {
                if (token.length() > 1 && token.startsWith("\"")) {
                    yield token.substring(1, token.length() - 1);
                }
                if (!token.matches("\\w+")) {
                    throw line.unclear();
                }
                yield scope.getOrDefault(token, new Dotted(token));
            }
        };
    }

    private Object attribute(Object owner, String name) {
        if (owner instanceof Dotted dotted) {
            if (dotted.name.equals("CONSTANTS") && name.matches("c\\d{1,9}")) {
                List<Object> all = PyObject.sequence(code.constants().root);
                return stored(
                        code.constants(),
                        name,
                        all.get(Dims.wrap(Long.parseLong(name.substring(1)), all.size(), "constant")));
            }
            return new Dotted(dotted.name + "." + name);
        }
        PyObject module = owner instanceof PyObject object ? object : PyObject.NONE;
        if (name.equals("training")) {
            training |= module.get(name).equals(true);
            return false;
        }
        if (module.entries.containsKey(name)) {
            return stored(pickled, name, module.get(name));
        }
        return new Method(
                module,
                code.method(module.type, name)
                        .getOrElseThrow(() ->
                                Require.refusal("it uses %s, which the archive does not hold", Words.quote(name))));
    }

    /** A value of the pickle as a script sees it. */
    private Object stored(Pickled source, String name, Object value) {
        if (value instanceof PyObject object && Pickled.isTensor(object)) {
            Kind kind = Pickled.holdsIndices(object) ? Kind.INTEGER : Kind.REAL;
            OnnxTensor numbers = decoded.computeIfAbsent(
                    object, same -> source.tensor(name, same).tensor().as(kind));
            return tensors.computeIfAbsent(object, same -> new ScriptTensor(numbers));
        }
        Object plain = value instanceof PyObject typed && typed.type.startsWith("torch.jit._pickle.")
                ? typed.argument(0)
                : value;
        if (plain instanceof Object[] || (plain instanceof PyObject list && list.type.equals("list"))) {
            count(200 * Math.min(MAX_STATEMENTS, PyObject.sequence(plain).size()));
            return nested(() -> PyObject.sequence(plain).stream()
                    .map(element -> stored(source, name, element))
                    .toArray());
        }
        return plain instanceof Integer number ? Long.valueOf(number) : plain;
    }

    private Object invoke(Object callee, List<Object> arguments, Map<String, Object> keywords, ScriptTokens line) {
        if (callee instanceof Method method) {
            return call(
                    method.definition,
                    Stream.concat(Stream.of(method.self), arguments.stream()).toList(),
                    keywords);
        }
        if (!(callee instanceof Dotted function)) {
            throw line.unclear();
        }
        if (function.name.startsWith(ScriptCode.ROOT)) {
            return call(code.function(function.name).getOrElseThrow(line::unclear), arguments, keywords);
        }
        if (function.name.equals("getattr") && arguments.size() == 2 && arguments.get(1) instanceof String name) {
            return attribute(arguments.get(0), name);
        }
        operations++;
        return tracer.within(
                "operation " + Words.quote(function.name), () -> operators.apply(function.name, arguments, keywords));
    }
}
