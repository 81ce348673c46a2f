package io.github.nnpt.bench;

import io.github.nnpt.ad.internal.series.Monomials;
import org.hipparchus.analysis.differentiation.DSCompiler;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** Hipparchus's jets of one size. */
record Hipparchus(DSFactory factory) implements Library<DerivativeStructure> {
    Hipparchus(int variables, int order) {
        this(new DSFactory(variables, order));
    }

    @Override
    public Layout layout() {
        DSCompiler compiler = factory.getCompiler();
        return new Layout(
                Monomials.of(compiler.getFreeParameters(), compiler.getOrder()), compiler::getPartialDerivativeIndex);
    }

    @Override
    public DerivativeStructure ofDerivatives(double[] derivatives) {
        return factory.build(layout().scatter(derivatives));
    }

    @Override
    public double[] derivatives(DerivativeStructure x) {
        return layout().gather(x.getAllDerivatives());
    }

    @Override
    public DerivativeStructure variable(int index, double value) {
        return factory.variable(index, value);
    }

    @Override
    public double value(DerivativeStructure x) {
        return x.getValue();
    }

    @Override
    public DerivativeStructure plus(DerivativeStructure x, double y) {
        return x.add(y);
    }

    @Override
    public DerivativeStructure plus(DerivativeStructure x, DerivativeStructure y) {
        return x.add(y);
    }

    @Override
    public DerivativeStructure times(DerivativeStructure x, double y) {
        return x.multiply(y);
    }

    @Override
    public DerivativeStructure times(DerivativeStructure x, DerivativeStructure y) {
        return x.multiply(y);
    }

    @Override
    public DerivativeStructure exp(DerivativeStructure x) {
        return x.exp();
    }

    @Override
    public DerivativeStructure compose(DerivativeStructure x, double[] derivatives) {
        return x.compose(derivatives);
    }

    @Override
    public void compose(double[] x, double[] derivatives, double[] result) {
        factory.getCompiler().compose(x, 0, derivatives, result, 0);
    }
}
