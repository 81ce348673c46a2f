package io.github.nnpt.ad;

import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import java.util.function.UnaryOperator;

/** Every function of one argument by name, for tests that hold for all of them. */
final class Functions {
    private Functions() {}

    static <T extends Real<T>> Map<String, UnaryOperator<T>> all() {
        return Functions.<T>smooth()
                .put("abs", T::abs)
                .put("signum", T::signum)
                .put("floor", T::floor)
                .put("ceil", T::ceil)
                .put("rint", T::rint);
    }

    private static <T extends Real<T>> Map<String, UnaryOperator<T>> smooth() {
        Map<String, UnaryOperator<T>> activations =
                Activation.builtIn().toLinkedMap(Activation::name, activation -> x -> x.apply(activation));
        return LinkedHashMap.<String, UnaryOperator<T>>empty()
                .merge(activations)
                .put("tanh", T::tanh)
                .put("sin", T::sin)
                .put("exp", T::exp)
                .put("expm1", T::expm1)
                .put("cos", T::cos)
                .put("tan", T::tan)
                .put("sinh", T::sinh)
                .put("cosh", T::cosh)
                .put("erf", T::erf)
                .put("erfc", T::erfc)
                .put("log", T::log)
                .put("log10", T::log10)
                .put("log1p", T::log1p)
                .put("sqrt", T::sqrt)
                .put("cbrt", T::cbrt)
                .put("root7", x -> x.root(7))
                .put("reciprocal", T::reciprocal)
                .put("pow3", x -> x.pow(3))
                .put("pow-2", x -> x.pow(-2))
                .put("pow2.5", x -> x.pow(2.5))
                .put("pow2.0000001", x -> x.pow(2.0000001))
                .put("asin", T::asin)
                .put("acos", T::acos)
                .put("atanh", T::atanh)
                .put("atan", T::atan)
                .put("asinh", T::asinh)
                .put("acosh", T::acosh)
                .put("sinc", T::sinc)
                .put("exprel", T::exprel)
                .put("logSigmoid", T::logSigmoid)
                .put("erfcx", T::erfcx)
                .put("logGamma", T::logGamma)
                .put("digamma", T::digamma);
    }

    static <T extends Real<T>> T apply(String name, T x) {
        return Functions.<T>all().get(name).get().apply(x);
    }
}
