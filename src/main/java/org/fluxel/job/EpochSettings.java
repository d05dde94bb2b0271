package org.fluxel.job;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.fluxel.data.TimeRange;
import org.fluxel.model.InputException;
import org.fluxel.model.SensorType;
import org.jspecify.annotations.Nullable;

/**
 * How trials are cut from continuous or epoched samples.
 *
 * @param epoch about each event; null for the default, or the whole of a stored epoch
 * @param band null for no filter
 * @param reject the largest peak-to-peak amplitude that a trial may have, in SI units
 */
public record EpochSettings(
        @Nullable TimeRange epoch, @Nullable Band band, Map<SensorType, Double> reject) {
    public static final EpochSettings NONE = new EpochSettings(null, null, Map.of());

    /** In Hz; 0 or infinity leaves out an edge. */
    public record Band(double low, double high) {
        public Band {
            if (!(low >= 0 && low < high) || (low > 0 && low < 0.01)) {
                throw new InputException(
                        "--bandpass takes LOW:HIGH in Hz, such as 1:40, with LOW from 0.01. Either may be left out.");
            }
        }
    }

    public EpochSettings {
        if (epoch != null && !(Double.isFinite(epoch.end() - epoch.start()) && epoch.start() < epoch.end())) {
            throw new InputException(
                    "--epoch takes a start and a later end in milliseconds, such as --epoch=-200:500.");
        }
        if (!reject.values().stream().allMatch(limit -> limit > 0)) {
            throw new InputException("--reject takes amplitudes above zero.");
        }
    }

    /** From µV, fT or fT/cm to SI units. */
    public static double customaryUnit(SensorType type) {
        return switch (type) {
            case EEG -> 1e-6;
            case MAG -> 1e-15;
            case GRAD -> 1e-13;
        };
    }

    /** For a summary. */
    Map<String, @Nullable Object> describe() {
        Map<String, Double> limits = new TreeMap<>();
        reject.forEach((type, limit) -> limits.put(Summaries.word(type), Limits.rounded(limit / customaryUnit(type))));
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put(
                "bandpass_hz",
                band == null ? null : Arrays.asList(band.low, Double.isFinite(band.high) ? band.high : null));
        used.put("reject", limits);
        return used;
    }
}
