package org.fluxel.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fluxel.job.ChannelSettings;
import org.fluxel.model.InputException;
import org.fluxel.model.SensorType;
import picocli.CommandLine.Option;

/** The flags that choose channels. */
final class ChannelOptions {
    @Option(
            names = "--sensors",
            split = ",",
            paramLabel = "TYPE",
            description = "Any of meg, mag, grad and eeg. Default: all present.")
    List<String> sensors = new ArrayList<>();

    @Option(names = "--bads", split = ",", paramLabel = "NAME", description = "Further channels to leave out.")
    List<String> bads = new ArrayList<>();

    static Set<SensorType> types(String flag, String name) {
        return switch (name.strip().toLowerCase(Locale.ROOT)) {
            case "meg" -> Set.of(SensorType.MAG, SensorType.GRAD);
            case "mag" -> Set.of(SensorType.MAG);
            case "grad" -> Set.of(SensorType.GRAD);
            case "eeg" -> Set.of(SensorType.EEG);
            default -> throw new InputException(flag + " takes meg, mag, grad and eeg, not '" + name + "'.");
        };
    }

    ChannelSettings settings() {
        Set<SensorType> types = EnumSet.noneOf(SensorType.class);
        sensors.forEach(name -> types.addAll(types("--sensors", name)));
        return new ChannelSettings(
                types,
                bads.stream().map(String::strip).filter(name -> !name.isEmpty()).toList());
    }
}
