package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.fluxel.data.Channel;
import org.fluxel.data.Covariance;
import org.fluxel.data.Listener;
import org.fluxel.data.Projector;
import org.fluxel.data.Setup;
import org.fluxel.data.Sphere;
import org.fluxel.data.Vec3;
import org.fluxel.model.InputException;
import org.fluxel.simulate.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Where a simulation's sensors come from.
 *
 * @param layouts names of built-in layouts; with none, and no recording, a helmet and 64 electrodes
 * @param like a recording whose sensors are copied
 * @param samplingRate in Hz; null for the recording's, or 500
 */
public record SimulatedSensors(
        List<String> layouts,
        @Nullable Path like,
        ChannelSettings choice,
        @Nullable Double samplingRate) {
    private static final Sphere DEFAULT_HEAD = new Sphere(Vec3.ofMillimetres(0, 0, 40), 0.090);
    private static final double DEFAULT_RATE = 500;

    public SimulatedSensors {
        if (like != null && !layouts.isEmpty()) {
            throw new InputException("--layout and --like both choose the sensors. Give one of them.");
        }
        if (samplingRate != null) {
            Limits.between("--rate (in Hz)", samplingRate, 1, 1e6);
        }
    }

    /** Names the sensors' source in messages. */
    Path source() {
        return like != null ? like : Path.of("the layout");
    }

    /** Only good MEG and EEG channels, MEG first, and then the references that compensate them. */
    Setup setup(HeadSettings head, @Nullable Covariance covariance, Listener listener) {
        Setup all = like != null
                ? Input.sensors(like, InputSettings.NONE, listener)
                : layout().about(
                                new Sphere(
                                        Objects.requireNonNullElse(head.origin(), DEFAULT_HEAD.centre()),
                                        Objects.requireNonNullElse(head.radius(), DEFAULT_HEAD.radius())),
                                DEFAULT_RATE);
        List<String> noisy = covariance == null ? List.of() : covariance.bads();
        List<Channel> picked = choice.pick(all, source(), channel -> !channel.bad() && !noisy.contains(channel.name()));
        boolean compensated =
                picked.stream().anyMatch(c -> c.coil() != null && c.coil().compensationGrade() != 0);
        Stream<Channel> references =
                all.channels().stream().filter(c -> compensated && c.kind() == Channel.Kind.MEG_REF);
        return new Setup(
                Stream.concat(picked.stream(), references).toList(),
                // The file holds the rate as a float, and the samples must lie at the times that it implies.
                (float) (samplingRate != null ? samplingRate : all.samplingRate()),
                all.deviceToHead(),
                all.headPoints(),
                all.projectors().stream()
                        .filter(p ->
                                picked.stream().anyMatch(channel -> p.channels().contains(channel.name())))
                        .map(p -> new Projector(p.name(), p.channels(), p.vectors(), false))
                        .toList(),
                compensated ? all.compensations() : List.of(),
                // White noise fills every dimension.
                covariance == null ? null : all.sssRank());
    }

    private Layout layout() {
        boolean helmet = layouts.isEmpty();
        int electrodes = layouts.isEmpty() ? 64 : 0;
        for (String typed : layouts) {
            String name = typed.strip().toLowerCase(Locale.ROOT);
            if (name.equals("helmet")) {
                helmet = true;
            } else if (name.matches("eeg\\d{1,6}") && electrodes == 0) {
                electrodes = Integer.parseInt(name.substring("eeg".length()));
                Limits.between("The number of electrodes in --layout", electrodes, 4, 999);
            } else {
                throw new InputException("--layout takes helmet, one cap such as eeg64, or both, not '"
                        + String.join(",", layouts) + "'.");
            }
        }
        return new Layout(helmet, electrodes);
    }
}
