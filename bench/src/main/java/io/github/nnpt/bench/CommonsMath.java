package io.github.nnpt.bench;

import io.github.nnpt.ad.internal.series.Monomials;
import org.apache.commons.math3.analysis.differentiation.DSCompiler;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/** Commons Math's jets of one size. */
record CommonsMath(int variables, int order) implements Library<DerivativeStructure> {
    @Override
    public Layout layout() {
        return new Layout(
                Monomials.of(variables, order), DSCompiler.getCompiler(variables, order)::getPartialDerivativeIndex);
    }

    @Override
    public DerivativeStructure ofDerivatives(double[] derivatives) {
        return new DerivativeStructure(variables, order, layout().scatter(derivatives));
    }

    @Override
    public double[] derivatives(DerivativeStructure x) {
        return layout().gather(x.getAllDerivatives());
    }

    @Override
    public DerivativeStructure variable(int index, double value) {
        return new DerivativeStructure(variables, order, index, value);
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
        DSCompiler.getCompiler(variables, order).compose(x, 0, derivatives, result, 0);
    }
}
