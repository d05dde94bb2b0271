package org.fluxel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fluxel.io.fif.AverageWriter;
import org.fluxel.io.fif.CovarianceWriter;
import org.fluxel.io.fif.Specimen;
import org.fluxel.testing.Cli;
import org.fluxel.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
    private final Path file;

    InfoCommandTest(@TempDir Path directory) {
        file = directory.resolve("x.fif");
    }

    @Test
    void listsARecording() throws IOException {
        AverageWriter.write(
                file, Specimen.recording().setup(), Specimen.recording().averages());
        String expected = """
                {"channels": [
                  {"name": "sensor far too long, 名前", "kind": "meg", "bad": true},
                  {"name": "ref", "kind": "meg_ref", "bad": false},
                  {"name": "Cz", "kind": "eeg", "bad": false},
                  {"name": "P:é", "kind": "eeg", "bad": false},
                  {"name": "trigger", "kind": "other", "bad": false}],
                 "sampling_rate_hz": 250.0, "samples": 3, "events": [],
                 "conditions": [{"name": "α: left", "trials": 12}, {"name": "b", "trials": 1}]}""";
        assertThat(Cli.run("info", file, "--json").json()).isEqualTo(new ObjectMapper().readTree(expected));
        assertThat(Cli.run("info", file).succeeded().out())
                .contains("1 EEG without position", "250 Hz", "grade 3", "12 trials, -100.0 to -92.0 ms");
    }

    @Test
    void listsACovariance() {
        CovarianceWriter.write(file, Specimen.covariance(0));
        var json = Cli.run("info", file, "--json").json();
        assertThat(json.findValuesAsText("name")).containsExactly(Specimen.LONG_NAME, "Cz", "P:é");
        assertThat(json.findValuesAsText("bad")).containsExactly("true", "false", "false");
        assertThat(Cli.run("info", file).succeeded().out()).contains("3 channels", "99", "blink (applied)");
    }

    @Test
    void aBadFilePrintsOneLineOfErrorAndNothingElse() throws IOException {
        Outcome outcome = Cli.run("info", Files.writeString(file, "not a recording"), "--json");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).contains(file.toString(), "not a FIF file");
    }
}
