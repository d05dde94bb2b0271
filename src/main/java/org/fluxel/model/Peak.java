package org.fluxel.model;

/**
 * An image's largest value.
 *
 * @param frame the coordinate frame of the position, named as in {@code summary.json}
 * @param value in the image's unit
 */
public record Peak(double xMm, double yMm, double zMm, String frame, double timeMs, double value) {}
