package org.fluxel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluxel.data.Listener;
import org.fluxel.model.InputException;
import org.fluxel.viz.Viewer;
import org.fluxel.viz.scene.Scene;
import org.fluxel.viz.scene.SceneReader;
import org.fluxel.viz.view.Camera;
import org.fluxel.viz.view.ViewState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "view",
        description = "Explore a result or a NIfTI volume in 3D, or draw it into a file.",
        footer = {
            "%nExamples:",
            "  fluxel view out/demo",
            "  fluxel view out/demo out/dipoles --screenshot figure.png --size 2400x1500 --camera left",
            "  fluxel view out/anatomy --mri T1.mgz --movie movie.png"
        })
final class ViewCommand extends JobCommand {
    static final int WIDTH = 1280;
    static final int HEIGHT = 800;
    private static final Pattern SIZE = Pattern.compile("(\\d{1,5}) ?[xX×] ?(\\d{1,5})");
    private static final int SHORTEST_SIDE = 64;
    private static final int LONGEST_SIDE = 8192;

    @Parameters(
            arity = "1..*",
            paramLabel = "RESULT",
            description = "A result folder or a NIfTI or MGZ volume; further folders add their dipoles.")
    private List<Path> results = new ArrayList<>();

    @Option(
            names = "--mri",
            paramLabel = "FILE",
            description = "The anatomy, as NIfTI or MGZ. Default: the one that the result was made with.")
    private @Nullable Path mri;

    @Option(names = "--at", paramLabel = "MS", description = "The time to show. Default: the peak's.")
    private @Nullable String at;

    @Option(
            names = "--camera",
            paramLabel = "SIDE",
            description = "left, right, top, front or back. Default: oblique, from the peak's side.")
    private Camera.@Nullable Preset camera;

    @Option(
            names = "--mode",
            paramLabel = "NAME",
            description = "volume (emission and absorption) or mip (maximum intensity). Default: volume.")
    private ViewState.Mode mode = ViewState.Mode.VOLUME;

    @Option(
            names = "--threshold",
            paramLabel = "PERCENT",
            description = "Hide values below this share of the peak. Default: 50, and 0 for a map.")
    private @Nullable Double threshold;

    @Option(
            names = "--clip",
            negatable = true,
            description = "Cut away all in front of the peak. Default: with an MRI.")
    private @Nullable Boolean clip;

    @Option(
            names = "--show",
            split = ",",
            paramLabel = "PART",
            description = "Any of head, sensors, arrows and slices. Default: all, but no sensors with an MRI.")
    private List<ViewState.Layer> layers = new ArrayList<>();

    @Option(
            names = "--screenshot",
            paramLabel = "FILE.png",
            description = "Write a picture and open no window. It needs no display.")
    private @Nullable Path screenshot;

    @Option(names = "--movie", paramLabel = "FILE.png", description = "Write every frame as an animated PNG, likewise.")
    private @Nullable Path movie;

    @Option(names = "--size", paramLabel = "WxH", description = "Of the picture or the window. Default: 1280x800.")
    private String size = WIDTH + "x" + HEIGHT;

    @Option(names = "--overwrite", description = "Replace an earlier picture.")
    private boolean overwrite;

    @Override
    String run(Listener listener) {
        Path file = file();
        Matcher sides = SIZE.matcher(size.strip());
        if (!sides.matches()
                || Stream.of(sides.group(1), sides.group(2))
                        .mapToInt(Integer::parseInt)
                        .anyMatch(side -> side < SHORTEST_SIDE || side > LONGEST_SIDE)) {
            throw new InputException("--size takes a width and a height from " + SHORTEST_SIDE + " to " + LONGEST_SIDE
                    + ", such as 1600x1000, not '" + size + "'.");
        }
        if (threshold != null && !(threshold == 0 || (threshold >= 1 && threshold <= 100))) {
            throw new InputException("--threshold is a percentage of the peak: 0, or from 1 to 100.");
        }
        try (Scene scene = SceneReader.read(results, mri, listener)) {
            Viewer viewer =
                    new Viewer(scene, state(scene), Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
            if (file == null) {
                viewer.show(listener);
                return "";
            }
            viewer.write(file, movie != null, overwrite, listener);
            return "Wrote " + file;
        }
    }

    private @Nullable Path file() {
        Path file = movie != null ? movie : screenshot;
        if (movie != null && (screenshot != null || at != null)) {
            throw new InputException("--movie draws every time. Leave out --screenshot and --at.");
        }
        if (file != null && !file.toString().toLowerCase(Locale.ROOT).matches(".*\\.a?png")) {
            throw new InputException(
                    movie != null
                            ? "--movie writes an animated PNG: give a name that ends in .png. FFmpeg can"
                                    + " turn that into MP4."
                            : "--screenshot needs a name that ends in .png.");
        }
        return file;
    }

    private ViewState state(Scene scene) {
        ViewState state = scene.initialState();
        state.mode = mode;
        state.clipped = Objects.requireNonNullElse(clip, state.clipped);
        state.threshold = threshold == null ? state.threshold : threshold / 100;
        state.frame = at == null ? state.frame : scene.frameAt(Arguments.number("--at", at));
        if (camera != null) {
            state.camera.look(camera);
        }
        if (!layers.isEmpty()) {
            state.layers.clear();
            state.layers.addAll(layers);
        }
        return state;
    }
}
