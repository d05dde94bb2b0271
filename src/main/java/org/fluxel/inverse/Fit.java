package org.fluxel.inverse;

import java.util.Arrays;

/** For each sample, the squared norms of the whitened data, of the image's prediction and of their difference. */
public record Fit(double[] measured, double[] predicted, double[] residual) {
    /** The residual's root mean square over samples and the whitener's components: 1 is the noise. */
    public double residualRms(int rank) {
        return Math.sqrt(Arrays.stream(residual).average().orElse(0) / rank);
    }

    /** The share of the whitened data's energy that the image explains, over all samples. */
    public double explained() {
        double total = Arrays.stream(measured).sum();
        return total > 0 ? 1 - Arrays.stream(residual).sum() / total : 0;
    }
}
