package org.fluxel.viz.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fluxel.data.Listener;
import org.fluxel.testing.Closeness;
import org.fluxel.testing.Jobs;
import org.fluxel.testing.Prerequisites;
import org.fluxel.testing.Written;
import org.fluxel.viz.view.ViewState;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SceneReaderTest {
    @TempDir
    Path temp;

    private Path result(String name, Object... arguments) {
        return Jobs.result(temp.resolve(name), arguments).folder();
    }

    @Test
    void aResultOpensAtItsPeakInItsUnit() {
        Path folder = result(
                "image", Jobs.demo("reconstruct", "--window 90:110 --spacing 10 --method mne --vectors --compress"));
        JsonNode summary = new Written(folder).summary();
        try (Scene scene = SceneReader.read(List.of(folder.resolve("estimate.nii.gz")), null, Listener.SILENT)) {
            ViewState state = scene.initialState();
            Activity image = scene.activity().orElseThrow();
            Closeness.assertClose(
                    scene.times()[state.frame], summary.at("/peak/time_ms").asDouble(), 1e-6);
            Closeness.assertClose(
                    image.course(state.cursor)[state.frame],
                    summary.at("/peak/value").asDouble(),
                    1e-6);
            Closeness.assertClose(
                    image.vector(state.cursor, state.frame).length(),
                    summary.at("/peak/value").asDouble(),
                    1e-5);
            assertThat(image.label() + image.factor()).isEqualTo("Current (nA·m)1.0E9");
            assertThat(scene.sensors()).hasSize(370);
        }
    }

    @Test
    void dipolesAndTheMriMeetTheImageInEitherOfTheMrisFrames() {
        Path t1 = Prerequisites.shared("sample/T1.mgz");
        Path dipole = result("dipole", Jobs.standard("locate", "--at 92 --count 1"));
        Object[] job = Jobs.standard(
                "reconstruct",
                "--at 92 --sensors meg --spacing 6 --method sloreta --trans",
                Prerequisites.shared("sample/audvis-trans.fif"));
        List<Integer> cells = new ArrayList<>();
        for (Path image : List.of(result("surface", job), result("scanner", job, "--mri", t1))) {
            try (Scene scene = SceneReader.read(List.of(dipole, image), t1, Listener.SILENT)) {
                Vector3dc place = scene.dipolesAt(0).get(0).place();
                assertThat(place.distance(scene.peak().place())).isLessThan(12);
                cells.add(scene.anatomy().raster().cellAt(Points.inMetres(place)));
            }
        }
        assertThat(cells.get(0)).isPositive().isEqualTo(cells.get(1));
        assertThatThrownBy(() -> SceneReader.read(List.of(dipole), t1, Listener.SILENT))
                .hasMessageContaining("misplaced");
    }

    @Test
    void whatCannotBeShownIsNamed() throws IOException {
        Path map = result("map", Jobs.demo("map", "--sensors eeg"));
        Function<List<Path>, String> refusal =
                paths -> catchThrowable(() -> SceneReader.read(paths, null, Listener.SILENT))
                        .toString();
        assertThat(refusal.apply(List.of(map, map))).contains("InputException", "one image or map");
        assertThat(refusal.apply(List.of(temp))).contains("InputException", "has no summary.json");
        assertThat(refusal.apply(List.of(map.resolve("map.tsv")))).contains("InputException", "not a NIfTI");
        Files.writeString(
                map.resolve("map.gii"), Files.readString(map.resolve("map.gii")).substring(0, 9000));
        assertThat(refusal.apply(List.of(map))).contains("InputException", "cut off");
        Files.writeString(map.resolve("summary.json"), "{\"format_version\": 2}");
        assertThat(refusal.apply(List.of(map))).contains("InputException", "newer Fluxel");
        Files.writeString(map.resolve("summary.json"), "[");
        assertThat(refusal.apply(List.of(map))).contains("InputException", "damaged");
    }
}
