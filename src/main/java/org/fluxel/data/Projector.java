package org.fluxel.data;

import java.util.List;

/**
 * Signal-space projection vectors, as [vector][channel].
 *
 * @param active whether the stored samples have it applied already
 */
public record Projector(String name, List<String> channels, double[][] vectors, boolean active) {}
