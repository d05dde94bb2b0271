package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.job.InputSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that complete what a recording's file says. */
final class InputOptions {
    static final String FORMATS = "FIF, EDF, BDF, BrainVision .vhdr, EEGLAB .set, or a .csv or .tsv table.";

    @Option(
            names = "--electrodes",
            paramLabel = "FILE",
            description = "Sensor positions. Default: the recording's, or those of standard electrode names.")
    @Nullable
    Path electrodes;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "A BIDS events.tsv, in place of the recording's own events.")
    @Nullable
    Path events;

    @Option(names = "--rate", paramLabel = "HZ", description = "The sampling rate of a table with no times.")
    @Nullable
    Double rate;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of a table that names none, such as uV or V.")
    @Nullable
    String unit;

    InputSettings settings() {
        return new InputSettings(electrodes, rate, unit, events);
    }
}
