package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An activation as users spell it: a built-in one of a multiple of x, or a leaky ReLU.
 *
 * @param slope that of a leaky ReLU below 0, and otherwise 0
 */
public record ActivationFormula(Activation base, double factor, double slope) implements UnaryOperator<Jet> {
    private static final String LEAKY = "leaky-relu";
    private static final double USUAL_SLOPE = 0.01;
    private static final String NUMBER = "([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)";
    private static final Pattern SPELLING =
            Pattern.compile("([a-z][a-z_-]*)(?:[:*]" + NUMBER + "|\\(" + NUMBER + "(\\*?x)?\\))?");

    /** A name or an alias, in any case. A number after a colon or in brackets is the factor, or a leaky ReLU's slope. */
    public static Activation parse(String text) {
        return find(text)
                .getOrElseThrow(() -> Require.refusal(
                        "unknown activation %s; choose from %s, %s; a number gives a factor, as in sin:30, or the slope, as in %s:0.2",
                        Words.quote(text), Activation.builtIn().mkString(", "), LEAKY, LEAKY));
    }

    private static Option<Activation> find(String text) {
        Matcher parts = SPELLING.matcher(text.toLowerCase(Locale.ROOT).replaceAll("\\s", ""));
        if (!parts.matches()) {
            return Option.none();
        }
        String name = canonical(parts.group(1).replace('_', '-'));
        Option<Double> number =
                Option.of(parts.group(2)).orElse(Option.of(parts.group(3))).map(Double::valueOf);
        if (!number.forAll(Double::isFinite) || (name.equals(LEAKY) && parts.group(4) != null)) {
            return Option.none();
        }
        return name.equals(LEAKY)
                ? Option.some(new ActivationFormula(Activation.RELU, 1, number.getOrElse(USUAL_SLOPE)).activation())
                : Activation.named(name)
                        .map(base -> new ActivationFormula(base, number.getOrElse(1.0), 0).activation());
    }

    private static String canonical(String name) {
        return switch (name) {
            case "swish" -> "silu";
            case "linear", "none" -> "identity";
            case "logistic" -> "sigmoid";
            case "sine" -> "sin";
            case "exponential" -> "exp";
            case "gelu-new", "gelu-approximate" -> "gelu-tanh";
            case "leakyrelu", "lrelu" -> LEAKY;
            default -> name;
        };
    }

    /** The formula that {@link #parse} made this of, and none for a user's function of the same name. */
    static Option<ActivationFormula> behind(Activation activation) {
        Matcher parts = SPELLING.matcher(activation.name().toLowerCase(Locale.ROOT));
        if (!find(activation.name()).contains(activation) || !parts.matches() || parts.group(3) == null) {
            return Option.none();
        }
        double number = Double.parseDouble(parts.group(3));
        return Option.some(Activation.named(parts.group(1))
                .map(base -> new ActivationFormula(base, number, 0))
                .getOrElse(new ActivationFormula(Activation.RELU, 1, number)));
    }

    private Activation activation() {
        if (slope != 0) {
            return Activation.of(LEAKY + "(" + brief(slope) + ")", this);
        }
        return factor == 1 ? base : Activation.of(base + "(" + brief(factor) + "x)", this);
    }

    private static String brief(double number) {
        return Double.toString(number).replaceFirst("\\.0$", "");
    }

    Nonlinearity nonlinearity() {
        Nonlinearity plain = (slope != 0 ? Nonlinearity.named(LEAKY, slope) : Nonlinearity.named(base.name())).get();
        return new Nonlinearity(plain.name(), x -> plain.function().apply(x.times(factor)));
    }

    @Override
    public Jet apply(Jet x) {
        return slope != 0 && x.value() < 0 ? x.times(slope) : x.times(factor).apply(base);
    }
}
