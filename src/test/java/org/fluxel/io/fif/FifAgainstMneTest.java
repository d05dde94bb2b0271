package org.fluxel.io.fif;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fluxel.data.Average;
import org.fluxel.data.Recording;
import org.fluxel.testing.Prerequisites;
import org.fluxel.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FifAgainstMneTest {
    private static final double EXACT = 1e-14;
    private static final double FLOAT_ROUNDING = 1e-7;

    private static List<Path> realFiles() {
        return Stream.of(
                        "sample/audvis-cov.fif",
                        "sample/audvis-ave.fif",
                        "systems/vectorview-no-head-ave.fif",
                        "systems/ctf-raw.fif",
                        "systems/kit-raw.fif")
                .map(Prerequisites::shared)
                .toList();
    }

    @Test
    void realFilesAreReadAsMneReadsThem() {
        MneReading.of(realFiles(), EXACT).forEach(mne -> mne.assertSameAs(mne.file()));
    }

    @Test
    void rarerFeaturesThatMneWritesAreReadAsMneReadsThem(@TempDir Path directory) {
        List<Path> files = MneReading.texts(Python.run("mne_write_fif.py", directory)).stream()
                .map(Path::of)
                .toList();
        MneReading.of(files, EXACT).forEach(mne -> mne.assertSameAs(mne.file()));
        assertThat(RecordingReader.read(files.get(0)).setup().sssRank()).isEqualTo(77);
    }

    @Test
    void mneReadsTheValuesThatWereWritten(@TempDir Path directory) {
        List<Recording> recordings = new ArrayList<>(List.of(Specimen.recording()));
        realFiles().stream()
                .skip(1)
                .map(file -> withSamples(RecordingReader.read(file)))
                .forEach(recordings::add);
        var covariances = List.of(
                Specimen.covariance(0),
                Specimen.covariance(1e-20),
                CovarianceReader.read(realFiles().get(0)));
        List<Path> files = new ArrayList<>();
        for (Recording recording : recordings) {
            Path file = directory.resolve(files.size() + (files.isEmpty() ? "-ave.fif.gz" : "-ave.fif"));
            AverageWriter.write(file, recording.setup(), recording.averages());
            files.add(file);
        }
        for (var covariance : covariances) {
            Path file = directory.resolve(files.size() + "-cov.fif");
            CovarianceWriter.write(file, covariance);
            files.add(file);
        }
        var readings = MneReading.of(files, FLOAT_ROUNDING).iterator();
        recordings.forEach(recording -> readings.next().assertSameAs(recording));
        covariances.forEach(covariance -> readings.next().assertSameAs(covariance));
    }

    private static Recording withSamples(Recording recording) {
        if (!recording.averages().isEmpty()) {
            return recording;
        }
        double[][] samples = new double[recording.setup().channels().size()][];
        Arrays.setAll(samples, channel -> new double[] {1e-13 * channel, -2e-13});
        return new Recording(recording.setup(), List.of(new Average("made up", 2, 0, samples)), 2);
    }
}
