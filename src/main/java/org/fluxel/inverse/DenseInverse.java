package org.fluxel.inverse;

import java.util.Arrays;
import org.fluxel.compute.Engine;
import org.fluxel.compute.Scalar;
import org.fluxel.math.Matrix;
import org.fluxel.math.Svd;

/**
 * Regularised least squares for a few thousand unknowns x: it minimises |W·(design·x − data)|² + α·Σ (x/prior)². The
 * SVD
 * serves down to α of 1e-14 of the largest squared singular value, and the filters and rules are those of images.
 */
public final class DenseInverse {
    private final Spectrum spectrum;
    private final Matrix unknownBasis;

    /** The design is channels × unknowns in SI units. An unknown whose prior is zero stays zero. */
    public DenseInverse(Matrix design, double[] prior, Whitener whitener, Engine engine) {
        Matrix system = whitener.matrix().times(design).scaleColumns(prior);
        double size = system.norm() / Math.sqrt(whitener.rank());
        // Zero columns make the left factor square, so that it spans the residual too.
        Svd svd = engine.svd(Matrix.of(
                system.rows(),
                Math.max(system.rows(), system.columns()),
                (i, j) -> j < prior.length ? system.get(i, j) / size : 0));
        Matrix dataBasis = svd.left().transposed().times(whitener.matrix());
        this.spectrum = new Spectrum(
                Arrays.stream(svd.values()).map(value -> value * value).toArray(), dataBasis, dataBasis, 1, 0);
        this.unknownBasis = Matrix.of(
                prior.length, system.rows(), (j, k) -> prior[j] * svd.right().get(k, j) * svd.values()[k] / size);
    }

    /** Tikhonov with α as a share of the largest squared singular value. */
    public Regularisation relativeToLargest(double share) {
        return Regularisation.tikhonov(Math.sqrt(share * spectrum.values()[0]));
    }

    /** The filter for some data, and the fit that it gives. */
    public Solution solve(Problem.Data data, Regularisation regularisation) {
        return Solution.of(spectrum, regularisation.choose(spectrum, data.components(spectrum)), data, Scalar.DOUBLE);
    }

    /** Unknowns × the whitener's rank: each column is what one unit of independent single-trial noise adds. */
    public Matrix noiseResponse(Filter filter) {
        return unknownBasis.scaleColumns(filter.gains());
    }

    /** Unknowns × samples, for channels × samples. */
    public Matrix unknowns(Filter filter, Matrix samples) {
        return noiseResponse(filter).times(spectrum.dataBasis().times(samples));
    }
}
