package org.fluxel.data;

import java.util.List;

/** CTF gradient compensation in SI units: stored sample = channel − Σ weights[channel][reference] · reference. */
public record Compensation(int grade, List<String> channels, List<String> references, double[][] weights) {}
