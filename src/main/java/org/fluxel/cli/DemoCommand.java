package org.fluxel.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fluxel.data.Listener;
import org.fluxel.job.DemoJob;
import org.fluxel.model.InputException;
import org.fluxel.viz.Viewer;
import org.fluxel.viz.scene.Scene;
import org.fluxel.viz.scene.SceneReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Image a simulated recording that comes with Fluxel.",
        footer = {"%nExample:", "  fluxel demo"})
final class DemoCommand extends JobCommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The result folder. Default: out/demo, numbered if that is taken.")
    @Nullable
    Path out;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    boolean overwrite;

    @Override
    String run(Listener listener) {
        Path folder = out != null ? out : Path.of("out", "demo");
        for (int number = 2; out == null && !overwrite && Files.exists(folder); number++) {
            folder = Path.of("out", "demo-" + number);
        }
        String outcome = ReconstructCommand.describe(DemoJob.run(folder, overwrite, listener));
        if (Console.isTerminal() && Viewer.hasDisplay()) {
            try (Scene scene = SceneReader.read(List.of(folder), null, listener)) {
                listener.note("Opening " + folder + " in the viewer.");
                new Viewer(scene, scene.initialState(), ViewCommand.WIDTH, ViewCommand.HEIGHT).show(listener);
            } catch (InputException noOpenGl) {
                listener.warn(String.valueOf(noOpenGl.getMessage()));
            }
        }
        return outcome;
    }
}
