package org.fluxel.data;

/**
 * The mean of one condition's trials.
 *
 * @param start the first sample's time in seconds
 * @param samples [channel][sample], in SI units and the order of the setup's channels
 */
public record Average(String name, int trials, double start, double[][] samples) {
    public int length() {
        return samples.length == 0 ? 0 : samples[0].length;
    }
}
