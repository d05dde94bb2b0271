package org.fluxel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fluxel.data.TimeRange;
import org.fluxel.job.EpochSettings;
import org.fluxel.job.RecordingSettings;
import org.fluxel.model.InputException;
import org.fluxel.model.SensorType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recording, and the flags that choose or make its averages. */
final class TrialOptions {
    @Parameters(index = "0", paramLabel = "RECORDING", description = InputOptions.FORMATS)
    Path file;

    @Option(
            names = {"--condition", "--event"},
            paramLabel = "NAME",
            description = "Which average to use, or which event to average; repeat it, or give 'all', for"
                    + " several. Default: the first average.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--epoch",
            paramLabel = "A:B",
            description = "The times about each event, in ms. Default: -200:500.")
    @Nullable
    String epoch;

    @Option(
            names = "--bandpass",
            paramLabel = "LOW:HIGH",
            description = "Filter before averaging, in Hz and with no phase shift. Default: no filter.")
    @Nullable
    String band;

    @Option(
            names = "--reject",
            paramLabel = "TYPE=SIZE,...",
            description = "Drop trials over these peak-to-peak sizes: eeg in uV, mag in fT, grad in fT/cm. A"
                    + " number alone is for eeg.")
    @Nullable
    String reject;

    @Option(
            names = "--baseline",
            paramLabel = "A:B",
            description = "Subtract the mean of these times in ms, or 'none'. Default: :0.")
    @Nullable
    String baseline;

    @Mixin
    InputOptions input;

    RecordingSettings settings(TimeRange window, @Nullable Path noiseCovariance, @Nullable Integer rank) {
        boolean subtract = !"none".equalsIgnoreCase(baseline);
        TimeRange quiet = baseline != null && subtract ? Arguments.times("--baseline", baseline) : null;
        EpochSettings epochs = new EpochSettings(
                epoch == null ? null : Arguments.times("--epoch", epoch),
                band == null ? null : band(band),
                reject == null ? Map.of() : limits(reject));
        return new RecordingSettings(
                file, conditions, quiet, subtract, window, noiseCovariance, rank, input.settings(), epochs);
    }

    private static EpochSettings.Band band(String text) {
        String[] ends = text.split(":", -1);
        if (ends.length != 2) {
            throw new InputException("--bandpass takes LOW:HIGH in Hz, such as 1:40 or :30, not '" + text + "'.");
        }
        return new EpochSettings.Band(
                ends[0].isBlank() ? 0 : Arguments.number("--bandpass", ends[0]),
                ends[1].isBlank() ? Double.POSITIVE_INFINITY : Arguments.number("--bandpass", ends[1]));
    }

    private static Map<SensorType, Double> limits(String text) {
        Map<SensorType, Double> limits = new HashMap<>();
        for (String item : text.split(",", -1)) {
            int split = item.indexOf('=');
            double size = Arguments.number("--reject", item.substring(split + 1));
            Set<SensorType> types =
                    split < 0 ? Set.of(SensorType.EEG) : ChannelOptions.types("--reject", item.substring(0, split));
            if (types.size() > 1 || (size > 0 && size < 0.01)) {
                throw new InputException(
                        "--reject takes eeg in uV, mag in fT and grad in fT/cm, such as eeg=150,mag=4000, not '" + item
                                + "'.");
            }
            types.forEach(type -> limits.put(type, size * EpochSettings.customaryUnit(type)));
        }
        return limits;
    }
}
