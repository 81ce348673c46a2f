package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;
import org.apache.commons.math3.analysis.differentiation.DSCompiler;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/** Conversion between jets and Commons Math's {@link DerivativeStructure}. A round trip keeps every derivative's bits. */
public final class DerivativeStructures {
    private DerivativeStructures() {}

    public static Jet toJet(DerivativeStructure structure) {
        double[] theirs = structure.getAllDerivatives();
        int[] positions = positions(Monomials.of(structure.getFreeParameters(), structure.getOrder()));
        double[] ours = Arrays.stream(positions).mapToDouble(p -> theirs[p]).toArray();
        return Jet.ofDerivatives(structure.getFreeParameters(), structure.getOrder(), ours);
    }

    /** Refuses a jet with a finite coefficient whose derivative no double can hold, since that would be lost. */
    public static DerivativeStructure fromJet(Jet jet) {
        Monomials monomials = jet.space().monomials();
        double[] ours = jet.derivatives();
        double[] coefficients = jet.coefficients();
        for (int rank = 0; rank < ours.length; rank++) {
            if (Double.isFinite(coefficients[rank]) && !Double.isFinite(ours[rank])) {
                throw Require.refusal(
                        "a derivative of order %d is beyond the range of a DerivativeStructure",
                        monomials.indices(rank).length);
            }
        }
        int[] positions = positions(monomials);
        double[] theirs = new double[ours.length];
        for (int rank = 0; rank < ours.length; rank++) {
            theirs[positions[rank]] = ours[rank];
        }
        return new DerivativeStructure(jet.variableCount(), jet.order(), theirs);
    }

    /** Where Commons Math keeps the derivative of each rank. */
    private static int[] positions(Monomials monomials) {
        DSCompiler compiler = DSCompiler.getCompiler(monomials.variables(), monomials.order());
        int[] positions = new int[monomials.size()];
        monomials.forEach((rank, indices) -> {
            int[] exponents = new int[monomials.variables()];
            for (int index : indices) {
                exponents[index]++;
            }
            positions[rank] = compiler.getPartialDerivativeIndex(exponents);
        });
        return positions;
    }
}
