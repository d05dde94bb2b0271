package org.fluxel.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.fluxel.data.Listener;
import org.fluxel.data.SourceKind;
import org.fluxel.data.TimeRange;
import org.fluxel.model.Method;
import org.fluxel.model.Reduction;

/** Images the simulated recording of test-data, which the jar carries. */
public final class DemoJob {
    private DemoJob() {}

    public static List<ReconstructJob.Outcome> run(Path folder, boolean overwrite, Listener listener) {
        listener.note("Imaging two simulated dipoles from MEG and EEG (test-data/demo-ave.fif).");
        return new ReconstructJob(
                        recording(),
                        new ChannelSettings(Set.of(), List.of()),
                        new HeadSettings(null, null, null, null, null),
                        new GridSettings(GridSettings.DEFAULT_SPACING_MM / 1000, null, SourceKind.DIPOLE),
                        AnatomySettings.NONE,
                        null,
                        new InverseSettings(
                                Method.SLORETA,
                                0.0,
                                RegularisationSettings.DEFAULT,
                                InverseSettings.DEFAULT_MEMORY,
                                null,
                                false),
                        ComputeSettings.defaults(),
                        new OutputSettings(folder, overwrite, Reduction.NONE, true, false))
                .run(listener);
    }

    static RecordingSettings recording() {
        return new RecordingSettings(
                unpack("demo-ave.fif"),
                List.of(),
                null,
                true,
                new TimeRange(0, Double.POSITIVE_INFINITY),
                unpack("demo-cov.fif"),
                null);
    }

    private static Path unpack(String name) {
        try (InputStream packed =
                Objects.requireNonNull(DemoJob.class.getResourceAsStream("/test-data/" + name), name)) {
            Path folder = Files.createTempDirectory("fluxel-demo");
            folder.toFile().deleteOnExit();
            Path file = folder.resolve(name);
            file.toFile().deleteOnExit();
            Files.copy(packed, file);
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
