package org.fluxel;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.fluxel.data.Frame;
import org.fluxel.data.Listener;
import org.fluxel.data.SourceKind;
import org.fluxel.data.TimeRange;
import org.fluxel.data.Vec3;
import org.fluxel.job.AnatomySettings;
import org.fluxel.job.ChannelSettings;
import org.fluxel.job.ComputeSettings;
import org.fluxel.job.GridSettings;
import org.fluxel.job.HeadSettings;
import org.fluxel.job.InverseSettings;
import org.fluxel.job.OutputSettings;
import org.fluxel.job.ReconstructJob;
import org.fluxel.job.RecordingSettings;
import org.fluxel.job.RegularisationSettings;
import org.fluxel.model.InputException;
import org.fluxel.model.Method;
import org.fluxel.model.Reduction;
import org.fluxel.model.SensorType;
import org.jspecify.annotations.Nullable;

/**
 * {@code fluxel reconstruct} for programs. Each method sets the flag of its name, which has the same default, and
 * returns this object. An instance serves one thread.
 */
public final class Reconstruction {
    private final Path recording;
    private @Nullable Path noiseCovariance;
    private @Nullable String condition;
    private @Nullable TimeRange baseline;
    private TimeRange window = TimeRange.ALL;
    private Set<SensorType> sensors = Set.of();
    private List<String> bads = List.of();
    private @Nullable Vec3<Frame.Head> origin;
    private @Nullable Double headRadius;
    private @Nullable Double gridRadius;
    private double spacing = GridSettings.DEFAULT_SPACING_MM / 1000;
    private Method method = Method.DSPM;
    private @Nullable Double depth;
    private @Nullable Double snr;
    private Reduction reduction = Reduction.NONE;
    private AnatomySettings anatomy = AnatomySettings.NONE;
    private boolean exact;
    private boolean overwrite;

    private Reconstruction(Path recording) {
        this.recording = recording;
    }

    public static Reconstruction of(Path recording) {
        return new Reconstruction(recording);
    }

    public Reconstruction noiseCovariance(Path file) {
        noiseCovariance = file;
        return this;
    }

    /** One condition; make a reconstruction for each. */
    public Reconstruction condition(String name) {
        if (name.equals("all")) {
            throw new InputException("A Reconstruction images one condition. Give its name.");
        }
        condition = name;
        return this;
    }

    /** Both ends are included; an infinite one means the recording's own. */
    public Reconstruction baselineMs(double start, double end) {
        baseline = TimeRange.ofMilliseconds(start, end);
        return this;
    }

    /** Both ends are included; an infinite one means the recording's own. */
    public Reconstruction windowMs(double start, double end) {
        window = TimeRange.ofMilliseconds(start, end);
        return this;
    }

    public Reconstruction sensors(SensorType... types) {
        sensors = Set.copyOf(List.of(types));
        return this;
    }

    public Reconstruction bads(String... channels) {
        bads = List.of(channels);
        return this;
    }

    /** The sphere's centre in the head frame. */
    public Reconstruction originMm(double x, double y, double z) {
        origin = Vec3.ofMillimetres(x, y, z);
        return this;
    }

    public Reconstruction headRadiusMm(double radius) {
        headRadius = radius / 1000;
        return this;
    }

    public Reconstruction gridRadiusMm(double radius) {
        gridRadius = radius / 1000;
        return this;
    }

    public Reconstruction spacingMm(double voxelSize) {
        spacing = voxelSize / 1000;
        return this;
    }

    /** {@code --bem}, {@code --trans} and, unless it is null, {@code --mri}. */
    public Reconstruction anatomy(Path bem, Path trans, @Nullable Path mri) {
        anatomy = new AnatomySettings(bem, trans, mri, null, null);
        return this;
    }

    public Reconstruction method(Method inverseMethod) {
        method = inverseMethod;
        return this;
    }

    public Reconstruction depth(double exponent) {
        depth = exponent;
        return this;
    }

    public Reconstruction snr(double amplitudeRatio) {
        snr = amplitudeRatio;
        return this;
    }

    public Reconstruction exact(boolean evaluateEveryVoxel) {
        exact = evaluateEveryVoxel;
        return this;
    }

    public Reconstruction reduce(Reduction how) {
        reduction = how;
        return this;
    }

    public Reconstruction overwrite(boolean replaceEarlierResult) {
        overwrite = replaceEarlierResult;
        return this;
    }

    /**
     * Does the work. The folder appears whole or not at all.
     *
     * @throws InputException for a mistake in the settings or the files
     */
    public Result writeTo(Path folder) {
        return new Result(new ReconstructJob(
                        new RecordingSettings(
                                recording,
                                condition == null ? List.of() : List.of(condition),
                                baseline,
                                true,
                                window,
                                noiseCovariance,
                                null),
                        new ChannelSettings(sensors, bads),
                        new HeadSettings(origin, headRadius, null, null, null),
                        new GridSettings(spacing, gridRadius, SourceKind.DIPOLE),
                        anatomy,
                        null,
                        new InverseSettings(
                                method,
                                depth,
                                new RegularisationSettings(null, snr, null, null, null),
                                InverseSettings.DEFAULT_MEMORY,
                                null,
                                exact),
                        ComputeSettings.defaults(),
                        new OutputSettings(folder, overwrite, reduction, false, false))
                .run(Listener.SILENT)
                .get(0));
    }
}
