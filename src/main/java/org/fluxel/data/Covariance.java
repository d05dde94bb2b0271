package org.fluxel.data;

import java.util.List;

/**
 * The noise covariance of single trials, in SI units. A diagonal one has zeros elsewhere.
 *
 * @param projectors those that were in force when it was estimated
 */
public record Covariance(
        List<String> channels,
        double[][] values,
        List<String> bads,
        List<Projector> projectors,
        int degreesOfFreedom) {}
