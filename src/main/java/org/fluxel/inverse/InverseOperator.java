package org.fluxel.inverse;

import java.util.Arrays;
import org.fluxel.compute.Engine;
import org.fluxel.compute.Scalar;
import org.fluxel.forward.LeadField;
import org.fluxel.math.Matrix;
import org.fluxel.model.Method;
import org.fluxel.model.Reduction;
import org.jspecify.annotations.Nullable;

/** A prior, a filter and a normalisation for one lead field and noise: prepared by pass one, applied by pass two. */
public record InverseOperator(
        LeadField field, Prior prior, Method method, Spectrum spectrum, Filter filter, Scalar scalar) {
    /** Float tiles err by up to 2e-9 × rounding gain × largest filter gain, so this keeps an image within 1e-3. */
    private static final double FLOAT_LIMIT = 3e5;

    /** Uses the given number type, or if that is null, floats unless the filter would enlarge their rounding. */
    public static InverseOperator prepare(
            LeadField field,
            Whitener whitener,
            Method method,
            double depth,
            double lambdaSquared,
            @Nullable Scalar scalar,
            Engine engine) {
        Prior prior = Prior.byNorm(whitener.matrix(), field, depth);
        // The rounding gain is about the rank or more, which can rule floats out before any pass.
        Scalar chosen =
                scalar != null ? scalar : whitener.rank() / lambdaSquared > FLOAT_LIMIT ? Scalar.DOUBLE : Scalar.FLOAT;
        Spectrum spectrum = Spectrum.of(GramPass.sum(prior.weigh(field, 0.5), chosen, engine), whitener, engine);
        InverseOperator operator =
                new InverseOperator(field, prior, method, spectrum, Filter.tikhonov(spectrum, lambdaSquared), chosen);
        return scalar == null && operator.lacksPrecision()
                ? prepare(field, whitener, method, depth, lambdaSquared, Scalar.DOUBLE, engine)
                : operator;
    }

    public boolean lacksPrecision() {
        double largestGain = Arrays.stream(filter.gains()).max().orElse(0);
        return scalar == Scalar.FLOAT && spectrum.roundingGain() * largestGain > FLOAT_LIMIT;
    }

    /** The same operator for one voxel alone. */
    public InverseOperator at(int voxel) {
        return new InverseOperator(field.at(voxel), prior, method, spectrum, filter, scalar);
    }

    /** How well the image of channels × samples of data explains them. It costs no pass. */
    public Fit fit(Matrix data, int trials) {
        Matrix measured = spectrum.basis().times(data).times(Math.sqrt(trials));
        Matrix predicted = measured.scaleRows(filter.gains()).scaleRows(spectrum.values());
        return new Fit(
                measured.columnEnergies(),
                predicted.columnEnergies(),
                measured.minus(predicted).columnEnergies());
    }

    /** The pass that images channels × samples of data averaged over some trials. */
    public ImagePass image(Matrix data, int trials, Reduction reduction, boolean vectors) {
        Matrix basis = spectrum.basis();
        Matrix kernel = basis.times(data).scaleRows(filter.gains()).transposed().times(basis);
        if (method == Method.MNE) {
            return new ImagePass(
                    prior.weigh(field, 1), kernel.times(spectrum.varianceScale()), null, reduction, vectors);
        }
        double[] spread = method == Method.DSPM
                ? filter.gains()
                : Arrays.stream(filter.gains())
                        .map(gain -> Math.sqrt(gain / filter.lambdaSquared()))
                        .toArray();
        // A voxel's own variance cancels between its current and its norm.
        return new ImagePass(field, kernel.times(Math.sqrt(trials)), basis.scaleRows(spread), reduction, vectors);
    }
}
