package org.fluxel.inverse;

import java.util.Arrays;

/**
 * How much of each of the spectrum's components an image keeps.
 *
 * @param gains the stand-in for 1/eigenvalue
 * @param lambdaSquared Tikhonov's parameter
 */
public record Filter(double[] gains, double lambdaSquared) {
    public static Filter tikhonov(Spectrum spectrum, double lambdaSquared) {
        return new Filter(
                Arrays.stream(spectrum.values())
                        .map(value -> 1 / (value + lambdaSquared))
                        .toArray(),
                lambdaSquared);
    }
}
