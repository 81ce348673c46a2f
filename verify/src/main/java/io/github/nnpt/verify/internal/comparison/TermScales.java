package io.github.nnpt.verify.internal.comparison;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.verify.Tolerance;
import io.github.nnpt.verify.internal.comparison.Sensitivity.Shake;

/** The tolerance of each derivative of a network: that of its order, or that of its own scale if this is less. */
public final class TermScales implements Yardstick.Bound {
    private static final double RELATIVE = Tolerance.DEFAULT.relative();

    /** Some hundred roundings, of sums as wide as a layer and of activations. */
    private static final double ROUNDING = 1e-13;

    /** What a plain formula such as 1 − tanh² x leaves in a tail. */
    private static final double TAIL_NOISE = 1e-14;

    private static final Allowance UNDERFLOW = new Allowance(1e-300, "underflow");
    private static final String OF_ORDER = Allowance.brief(RELATIVE) + " of the largest term";
    private static final String CANCELLATION =
            "terms cancel: effect of " + Allowance.brief(ROUNDING) + " in each factor";
    private static final String OF_TERM = Allowance.brief(RELATIVE) + " of its own scale";
    private static final String SATURATION =
            "neurons saturate: effect of " + Allowance.brief(TAIL_NOISE) + " in their derivatives";

    private final double[][] relative;
    private final double[][] absolute;
    private final double[][] byOrder;

    public TermScales(Mlp network, Polynomial jets) {
        Polynomial response = sensitivity(network, jets, Shake.RELATIVE);
        this.relative = Yardstick.rows(response);
        this.absolute = Yardstick.rows(sensitivity(network, jets, Shake.ABSOLUTE));
        this.byOrder = Yardstick.largestTerms(response);
    }

    /** A network at the edge of the doubles may refuse to be shaken; then only the stricter bounds hold. */
    private static Polynomial sensitivity(Mlp network, Polynomial jets, Shake shake) {
        return Failure.<Polynomial>catching(() -> Sensitivity.of(network, jets, shake))
                .getOrElse(() -> Polynomial.zero(jets.center(), jets.order(), jets.outputs()));
    }

    @Override
    public Allowance allowance(Yardstick.Place term, double size, double largest) {
        Allowance ofOrder = new Allowance(RELATIVE * largest, OF_ORDER)
                .or(new Allowance(ROUNDING * byOrder[term.output()][term.order()], CANCELLATION));
        Allowance ofTerm = new Allowance(RELATIVE * size, OF_TERM)
                .or(new Allowance(RELATIVE * relative[term.output()][term.rank()], OF_TERM))
                .or(new Allowance(TAIL_NOISE * absolute[term.output()][term.rank()], SATURATION));
        return (ofTerm.size() < ofOrder.size() ? ofTerm : ofOrder).or(UNDERFLOW);
    }
}
