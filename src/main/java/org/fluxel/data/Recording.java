package org.fluxel.data;

import java.util.List;

/**
 * What a recording file holds.
 *
 * @param averages empty for continuous or epoched data
 * @param samples per channel: of the first average, of one epoch, or of the whole continuous recording
 */
public record Recording(Setup setup, List<Average> averages, long samples) {}
