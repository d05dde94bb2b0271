package org.fluxel.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a recording's file may not say.
 *
 * @param electrodes a file of sensor positions
 * @param rate of a table's samples, in Hz
 * @param unit of a table's samples
 * @param events a BIDS events.tsv; null for the one beside the recording, or else the recording's own events
 */
public record InputSettings(
        @Nullable Path electrodes,
        @Nullable Double rate,
        @Nullable String unit,
        @Nullable Path events) {
    public static final InputSettings NONE = new InputSettings(null, null, null, null);

    public InputSettings {
        if (rate != null) {
            Limits.between("--rate", rate, 1, 1e6);
        }
    }

    /** For a summary. */
    Map<String, @Nullable Object> describe() {
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put("electrodes", Summaries.absolute(electrodes));
        used.put("rate_hz", rate);
        used.put("unit", unit);
        used.put("events", Summaries.absolute(events));
        return used;
    }
}
