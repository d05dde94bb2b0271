package org.fluxel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxel.testing.Closeness.assertClose;
import static org.fluxel.testing.Closeness.relativeError;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxel.math.Matrix;
import org.fluxel.testing.Cli;
import org.fluxel.testing.Jobs;
import org.fluxel.testing.Prerequisites;
import org.fluxel.testing.Python;
import org.fluxel.testing.Table;
import org.fluxel.testing.Written;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real recordings against MNE-Python's results, within the bounds that come with them. */
class ReferenceResultsTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sphere | sample/audvis-ave.fif | " + Jobs.STANDARD_SPHERE,
                "ctf | systems/ctf-raw.fif | --origin=0,0,40 --head-radius 91 --sensors meg",
                "kit | systems/kit-raw.fif | --origin=0,0,40 --head-radius 91 --sensors meg"
            })
    void leadFields(String name, String recording, String flags) {
        Path reference = Prerequisites.shared("reference/leadfield-" + name + ".tsv");
        Path out = temp.resolve("gain.tsv");
        Cli.run(Jobs.words("leadfield", Prerequisites.shared(recording), flags, "--points", reference, "--out", out))
                .succeeded();
        Table ours = Table.read(out);
        Table theirs = Table.read(reference);
        assertThat(ours.columns()).isEqualTo(theirs.columns());
        assertClose(ours.column("y_mm"), theirs.column("y_mm"), 1e-12);
        theirs.columns().stream()
                .skip(4)
                .collect(Collectors.groupingBy(channel -> channel.startsWith("EEG")))
                .forEach((eeg, channels) -> {
                    double worst = IntStream.range(0, theirs.rows().size() / 3)
                            .mapToDouble(point -> relativeError(
                                    Matrix.of(ours.gain(point, channels)).values(),
                                    Matrix.of(theirs.gain(point, channels)).values()))
                            .max()
                            .orElseThrow();
                    System.out.printf("leadfield-%s, %s: %.1e%n", name, eeg ? "EEG" : "MEG", worst);
                    assertThat(worst).isLessThan(eeg ? 5e-3 : 1e-3);
                });
    }

    @ParameterizedTest
    @CsvSource({
        "meg, 302, mne, mne, 0, 1e-3",
        "meg, 302, dspm, dspm, 0, 1e-3",
        "meg, 302, sloreta, sloreta, 0, 1e-3",
        "meg, 302, mne_depth_0.8, mne, 0.8, 1e-3",
        "meg, 302, eloreta, eloreta, 0, 1e-2",
        "meg-eeg, 360, eloreta, eloreta, 0, 1e-2",
        "meg-eeg, 360, mne, mne, 0, 5e-3",
        "meg-eeg, 360, dspm, dspm, 0, 5e-3",
        "meg-eeg, 360, sloreta, sloreta, 0, 5e-3",
        "meg-eeg, 360, mne_depth_0.8, mne, 0.8, 5e-3"
    })
    void images(String sensors, int rank, String column, String method, double depth, double bound) {
        Table reference = Table.read(Prerequisites.shared("reference/image-sphere-" + sensors + ".tsv"));
        Written result = Jobs.result(
                temp.resolve("out"),
                Jobs.standard(
                        "reconstruct",
                        "--at 83.2 --grid-radius 76 --spacing 8",
                        "--sensors",
                        sensors.replace('-', ','),
                        "--method",
                        method,
                        "--depth",
                        depth));
        assertThat(result.summary().get("rank").asInt()).isEqualTo(rank);
        assertThat(result.summary().get("voxels").asInt())
                .isEqualTo(reference.rows().size());
        double error = relativeError(result.at(reference), reference.column(column));
        System.out.printf("image-sphere-%s, %s: %.1e%n", sensors, column, error);
        assertThat(error).isLessThan(bound);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--method dspm",
                "--method sloreta --select gcv",
                "--method loreta --sensors eeg",
                "--method eloreta --select discrepancy --sensors eeg"
            })
    void conditionsInOneRunEqualRunsOfTheirOwn(String method) {
        Object[] job = Jobs.standard("reconstruct", "--window 80:90 --spacing 16 --precision double", method);
        Written alone = Jobs.result(temp.resolve("alone"), job);
        Jobs.result(temp.resolve("all"), job, "--condition all");
        assertThat(temp.resolve("all").toFile().list())
                .containsExactlyInAnyOrder("left-auditory", "right-auditory", "left-visual", "right-visual");
        assertClose(new Written(temp.resolve("all/right-visual")).frames(), alone.frames(), 1e-6);
        Written other = new Written(temp.resolve("all/left-visual"));
        assertThat(other.summary().at("/settings/condition").asText()).isEqualTo("Left visual");
        assertThat(relativeError(other.frames()[0], alone.frames()[0])).isGreaterThan(0.05);
    }

    @Test
    void nibabelFindsThePeakWhereTheSummarySays() {
        Written result = Jobs.result(
                temp.resolve("out"),
                Jobs.standard("reconstruct", "--window 50:150 --grid-radius 76 --spacing 5 --depth 0 --compress"));
        JsonNode found = Python.run("image_peak.py", result.folder().resolve("estimate.nii.gz"));
        assertThat(found.get("frames").asInt()).isEqualTo(61);
        assertThat(result.peakDistanceTo(
                        found.get("x").asDouble(),
                        found.get("y").asDouble(),
                        found.get("z").asDouble()))
                .isLessThan(1e-3);
        // The peak of src/bench/mne_job.py at this spacing.
        assertThat(result.peakDistanceTo(-15, -40, 60)).isLessThan(1e-3);
        assertClose(found.get("value").asDouble(), 18.2598, 5e-3);
        assertClose(
                result.summary().at("/peak/time_ms").asDouble(),
                found.get("time_ms").asDouble(),
                1e-5);
        assertClose(
                result.summary().at("/peak/value").asDouble(),
                found.get("value").asDouble(),
                1e-6);
    }
}
