package org.fluxel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxel.testing.Closeness.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fluxel.math.Matrix;
import org.fluxel.testing.Jobs;
import org.fluxel.testing.Written;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MinimumEnergyTest {
    @TempDir
    Path temp;

    @Test
    void isTheDensityOfTheMinimumNormOnRealSensors() throws IOException {
        Object[] job = Jobs.standard("reconstruct", "--at 92 --grid-radius 76 --spacing 2 --vectors");
        Written energy = Jobs.result(temp.resolve("energy"), job, "--method min-energy");
        Written norm = Jobs.result(temp.resolve("norm"), job, "--method mne --depth 0 --sensors meg");
        assertClose(
                energy.frames("vectors.nii"),
                Matrix.of(norm.frames("vectors.nii")).times(1 / 8e-9).toRows(),
                1e-2);
        assertThat(energy.summary().get("unit").asText()).isEqualTo("A/m2");
        assertThat(energy.summary().at("/settings/method").asText()).isEqualTo("min-energy");
        assertThat(Files.readString(energy.folder().resolve("report.html"))).contains("direction and not depth");
    }

    @Test
    void degree100IsStableInSinglePrecision() {
        Object[] job = Jobs.demo("reconstruct", "--window 96:100 --spacing 12 --sensors mag --method min-energy");
        assertClose(
                Jobs.result(temp.resolve("high"), job, "--degree 100").frames(),
                Jobs.result(temp.resolve("auto"), job, "--degree auto --precision double")
                        .frames(),
                1e-2);
    }
}
