package org.fluxel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluxel.testing.Closeness.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxel.data.Covariance;
import org.fluxel.data.Recording;
import org.fluxel.io.fif.CovarianceReader;
import org.fluxel.io.fif.CovarianceWriter;
import org.fluxel.io.fif.MneReading;
import org.fluxel.io.fif.RecordingReader;
import org.fluxel.testing.Cli;
import org.fluxel.testing.Outcome;
import org.fluxel.testing.Prerequisites;
import org.fluxel.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final Path DEMO = Path.of("test-data/demo-ave.fif");
    private static final Path DEMO_NOISE = Path.of("test-data/demo-cov.fif");
    private static final String DIPOLE = "--dipole=-40,10,70:10,20,30";

    private final Path directory;
    private final Path average;
    private final Path covariance;

    SimulateCommandTest(@TempDir Path directory) {
        this.directory = directory;
        average = directory.resolve("sim-ave.fif");
        covariance = directory.resolve("sim-cov.fif");
    }

    private Outcome run(String flags, Object... more) {
        return Cli.run(Stream.of(new Object[] {"simulate", "--out", average}, flags.split(" "), more)
                .flatMap(Arrays::stream)
                .toArray());
    }

    private double[][] samples(String flags, Object... more) {
        run("--overwrite " + flags, more).succeeded();
        return RecordingReader.read(average).averages().get(0).samples();
    }

    @Test
    void theCommandInItsReadmeMakesTheTestData() throws IOException {
        String flags = Files.readString(Path.of("test-data/README.md"))
                .replaceFirst("(?s).*bin/fluxel simulate (.*) --out test-data/demo-ave.fif.*", "$1");
        double[][] fresh = samples(flags);
        Recording kept = RecordingReader.read(DEMO);
        assertThat(fresh).hasSameDimensionsAs(kept.averages().get(0).samples());
        IntStream.range(0, fresh.length)
                .forEach(i -> assertClose(fresh[i], kept.averages().get(0).samples()[i], 1e-6));
        assertThat(RecordingReader.read(average).setup())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
                .isEqualTo(kept.setup());
        assertThat(covariance).hasSameBinaryContentAs(DEMO_NOISE);
    }

    @Test
    void mneReadsTheTestData() {
        MneReading.of(List.of(DEMO, DEMO_NOISE), 1e-14).forEach(mne -> mne.assertSameAs(mne.file()));
    }

    @Test
    void mneFindsTheHeadAndTheDipole() {
        samples(DIPOLE + " --noise-scale 0 --origin=3,-5,45 --head-radius 85");
        JsonNode found = Python.run("mne_simulation.py", average, covariance, 0.1);
        ObjectMapper json = new ObjectMapper();
        assertClose(json.convertValue(found.get("head_mm"), double[].class), new double[] {3, -5, 45, 85}, 1e-4);
        assertClose(json.convertValue(found.get("position_mm"), double[].class), new double[] {-40, 10, 70}, 3e-3);
        assertClose(json.convertValue(found.get("moment_nam"), double[].class), new double[] {10, 20, 30}, 1e-2);
    }

    @Test
    void aPulseHalvesAtHalfItsWidthAndABurstOscillates() {
        String quiet = " --layout eeg8 --noise-scale 0 --window 0:100 --rate 1000";
        double[] pulse = samples(DIPOLE + ":50,20" + quiet)[0];
        assertThat(pulse).hasSize(101);
        assertClose(new double[] {pulse[40], pulse[60]}, new double[] {pulse[50] / 2, pulse[50] / 2}, 1e-6);
        double[] burst = samples(DIPOLE + ":50,20,50" + quiet)[0];
        assertClose(new double[] {burst[50], burst[60]}, new double[] {pulse[50], -pulse[60]}, 1e-6);
    }

    @Test
    void theSeedDecidesTheNoise() {
        String flags = DIPOLE + " --layout eeg8 --seed";
        assertThat(samples(flags, 5)).isDeepEqualTo(samples(flags, 5)).isNotEqualTo(samples(flags, 6));
    }

    @Test
    void noiseHasTheWrittenCovarianceOverTheTrials() {
        // Singular, and in another order than the channels.
        double[][] given = {{4, 2, 0, 0}, {2, 1, 0, 0}, {0, 0, 9, -3}, {0, 0, -3, 2}};
        Path file = directory.resolve("given-cov.fif");
        List<String> names = List.of("EEG 003", "EEG 001", "EEG 004", "EEG 002");
        CovarianceWriter.write(file, new Covariance(names, given, List.of(), List.of(), 10));
        String flags = "--dipole=0,0,60:0,0,0 --layout eeg4 --trials 25 --noise-scale 2 --window 0:100000";
        assertNoiseFitsItsCovariance(samples(flags), 25);
        assertNoiseFitsItsCovariance(samples(flags, "--noise-cov", file), 25);
        assertThat(CovarianceReader.read(covariance).values()[0]).containsExactly(4, 0, 8, 0);
    }

    private void assertNoiseFitsItsCovariance(double[][] noise, int trials) {
        double[][] measured = new double[noise.length][noise.length];
        for (int i = 0; i < noise.length; i++) {
            for (int j = 0; j < noise.length; j++) {
                for (int t = 0; t < noise[i].length; t++) {
                    measured[i][j] += noise[i][t] * noise[j][t] * trials / noise[i].length;
                }
            }
        }
        // 50,001 samples leave a relative error of about √(5 / 50,001) = 0.01.
        assertClose(measured, CovarianceReader.read(covariance).values(), 0.03);
    }

    @Test
    void likeTakesARecordingsGoodChannelsAndRate() {
        Path real = Prerequisites.shared("sample/audvis-ave.fif");
        samples(DIPOLE, "--like", real, "--noise-cov", Prerequisites.shared("sample/audvis-cov.fif"));
        var setup = RecordingReader.read(average).setup();
        assertThat(setup.channelNames()).hasSize(364).doesNotContain("MEG 2443", "EEG 053");
        assertThat(setup.samplingRate()).isCloseTo(600.615, within(1e-3));
        assertThat(setup.projectors()).hasSize(4).noneMatch(projector -> projector.active());
    }

    @Test
    void mneFindsTheDipoleThroughCtfCompensation() {
        Path ctf = Prerequisites.shared("systems/ctf-raw.fif");
        samples(DIPOLE + " --noise-scale 0 --origin=0,0,40 --sensors meg", "--like", ctf);
        JsonNode found = Python.run("mne_simulation.py", average, covariance, 0.1, "0,0,0.04");
        assertClose(
                new ObjectMapper().convertValue(found.get("position_mm"), double[].class),
                new double[] {-40, 10, 70},
                3e-3);
    }

    @Test
    void anExistingCovarianceIsKeptAndNoAverageAppears() throws IOException {
        Files.writeString(covariance, "precious");
        assertThat(run(DIPOLE).err()).contains("sim-cov.fif", "--overwrite");
        assertThat(covariance).hasContent("precious");
        assertThat(directory.toFile().list()).containsExactly("sim-cov.fif");
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        Files.copy(DEMO_NOISE, covariance);
        assertThat(run(DIPOLE + " --overwrite --noise-cov", covariance).err()).contains("replace its input");
        assertThat(covariance).hasSameBinaryContentAs(DEMO_NOISE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--dipole=0,0,60 | X,Y,Z:QX,QY,QZ",
                "--dipole=0,0,128:1,0,0 | outside the brain",
                "--dipole=0.01,0,0.06:1,0,0 | looks like metres",
                "--dipole=0,0,60:1e-8,0,0 | nAm",
                "--dipole=0,0,60:1,0,0:0.1,0.04 | width",
                "--dipole=0,0,60:1,0,0:100,40,300 | half the sampling rate",
                DIPOLE + " --layout ctf | helmet",
                DIPOLE + " --layout eeg64 --like test-data/demo-ave.fif | Give one",
                DIPOLE + " --layout eeg65 --noise-cov test-data/demo-cov.fif | EEG 065",
                DIPOLE + " --window 100:0 | --window",
                DIPOLE + " --window 0:900000 | too long",
                DIPOLE + " --trials 0 | --trials",
                DIPOLE + " --noise-scale NaN | --noise-scale"
            })
    void aMistakeIsNamedAndLeavesNothing(String flags, String cause) {
        Outcome outcome = run(flags);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
        assertThat(directory).isEmptyDirectory();
    }
}
