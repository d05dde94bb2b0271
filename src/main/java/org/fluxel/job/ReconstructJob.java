package org.fluxel.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.fluxel.compute.Engine;
import org.fluxel.data.Listener;
import org.fluxel.data.SourceKind;
import org.fluxel.inverse.ImagePass;
import org.fluxel.inverse.Imaging;
import org.fluxel.inverse.InterpolationCheck;
import org.fluxel.inverse.Problem;
import org.fluxel.inverse.Recipe;
import org.fluxel.inverse.Whitener;
import org.fluxel.io.ResultFiles;
import org.fluxel.io.StagedOutput;
import org.fluxel.io.json.JsonFile;
import org.fluxel.io.volume.Mri;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.fluxel.model.Method;
import org.fluxel.model.Peak;
import org.fluxel.report.Anatomy;
import org.fluxel.report.ReportWriter;
import org.jspecify.annotations.Nullable;

/** From a recording to a result folder for each condition. */
public record ReconstructJob(
        RecordingSettings recording,
        ChannelSettings channels,
        HeadSettings head,
        GridSettings grid,
        AnatomySettings anatomy,
        @Nullable Path leadField,
        InverseSettings inverse,
        ComputeSettings compute,
        OutputSettings output) {

    /** What a caller needs of a finished image; the folder has the rest. */
    public record Outcome(Path folder, Peak peak, String peakText, int voxels, List<String> warnings) {}

    /** One condition on its way to its folder. */
    private record Draft(Response response, Path folder, StagedOutput staged, ImageFiles files) {}

    /** The files, read and checked against each other and the settings. */
    private record Inputs(Measurement measurement, @Nullable Mri mri, SourceModel model) {}

    private Inputs open(Resources resources, Listener listener) {
        Measurement measurement = Measurement.read(
                recording,
                inverse.method() == Method.MIN_ENERGY ? MinimumEnergyModel.channels(channels) : channels,
                listener);
        Mri mri = anatomy.mri() == null ? null : Mri.read(anatomy.mri());
        SourceModel model = model(measurement, resources, listener);
        if (output.vectors() && model.kind() == SourceKind.MONOPOLE) {
            throw new InputException("Monopoles have no direction. Leave out --vectors.");
        }
        return new Inputs(measurement, mri, mri == null ? model : model.on(mri));
    }

    /** Makes the checks that come before any heavy work, and writes nothing. */
    public Needs check() {
        try (Resources resources = new Resources()) {
            Inputs inputs = open(resources, Listener.SILENT);
            return Needs.of(this, inputs.measurement, inputs.model, inputs.mri);
        }
    }

    public List<Outcome> run(Listener listener) {
        Journal journal = new Journal(listener);
        try (Resources resources = new Resources()) {
            Inputs inputs = open(resources, journal);
            Measurement measurement = inputs.measurement;
            SourceModel model = inputs.model;
            List<Draft> drafts = stage(measurement, model, resources);
            Engine engine = resources.add(Backends.open(compute, journal), Engine::close);
            journal.finished("read");
            Matrix projector = measurement.projector(engine);
            Whitener whitener = measurement.whitener(projector, engine, journal);
            Recipe recipe = new Recipe(
                    inverse.method(),
                    Objects.requireNonNullElse(inverse.usedDepth(), 0.0),
                    inverse.regularisation().forRank(whitener.rank()),
                    compute.scalar(),
                    new Recipe.Workspace(inverse.memory(), drafts.get(0).staged.path(), compute.threads()));
            journal.finished("whiten");
            SourceModel.Fitter fitter = model.fitter().apply(engine);
            journal.finished("head");
            Anatomy context = ImageReports.anatomy(model, measurement, inputs.mri);
            List<Outcome> outcomes = new ArrayList<>();
            for (List<Draft> group : recipe.sharesPasses()
                    ? List.of(drafts)
                    : drafts.stream().map(List::of).toList()) {
                List<Problem.Data> data = group.stream()
                        .map(draft -> new Problem.Data(draft.response.inWindow(), draft.response.trials()))
                        .toList();
                List<Image> images = image(
                        group,
                        exact -> fitter.fit(whitener, data, recipe, exact),
                        isExact(),
                        recipe,
                        measurement,
                        model,
                        engine,
                        journal);
                for (int i = 0; i < group.size(); i++) {
                    outcomes.add(finish(group.get(i), images.get(i), projector, context, journal));
                }
            }
            drafts.forEach(draft -> draft.staged.commit());
            return outcomes;
        }
    }

    /** Whoever asks for double precision wants more digits than interpolation keeps. */
    boolean isExact() {
        return inverse.exact() || compute.precision() == ComputeSettings.Precision.DOUBLE;
    }

    private SourceModel model(Measurement measurement, Resources resources, Listener listener) {
        boolean harmonic = inverse.method() == Method.MIN_ENERGY;
        if (harmonic
                && (leadField != null
                        || anatomy.bem() != null
                        || anatomy.mask() != null
                        || grid.sources() == SourceKind.MONOPOLE)) {
            throw new InputException("--method min-energy is a current density in a whole ball. Leave out"
                    + " --leadfield, --bem, --mask and --sources.");
        }
        if (leadField != null) {
            return new StoredModels(leadField, measurement, head, grid, anatomy).open(resources, listener);
        }
        Head conductor = Head.of(
                recording.file(),
                measurement.setup(),
                measurement.channels(),
                head,
                anatomy,
                compute.threads(),
                listener);
        HeadVoxels voxels = HeadVoxels.of(conductor, head, grid, anatomy, listener);
        return harmonic ? MinimumEnergyModel.of(voxels, grid, inverse.degree()) : voxels.model();
    }

    private List<Draft> stage(Measurement measurement, SourceModel model, Resources resources) {
        List<Response> responses = measurement.responses();
        List<Path> folders = measurement.folders(output.folder());
        long bytes = responses.stream()
                .mapToLong(response -> ImageFiles.bytes(model.grid(), response, output))
                .sum();
        List<Draft> drafts = new ArrayList<>();
        for (int i = 0; i < responses.size(); i++) {
            StagedOutput staged =
                    resources.add(StagedOutput.folder(folders.get(i), output.overwrite()), StagedOutput::close);
            staged.requireSpace(bytes, "Use a shorter --window, --at, --reduce or a larger --spacing.");
            String description =
                    "Fluxel " + ImageLabels.of(inverse.method(), model.kind()).name();
            ImageFiles files = resources.add(
                    new ImageFiles(staged.path(), model.grid(), responses.get(i), description, output),
                    ImageFiles::close);
            drafts.add(new Draft(responses.get(i), folders.get(i), staged, files));
        }
        return drafts;
    }

    private List<Image> image(
            List<Draft> drafts,
            Function<Boolean, Imaging> fit,
            boolean exact,
            Recipe recipe,
            Measurement measurement,
            SourceModel model,
            Engine engine,
            Journal journal) {
        try (Imaging operator = fit.apply(exact)) {
            ImageWarnings.ofOperator(operator, recipe, journal);
            journal.finished("gram");
            ImagePass pass = operator.images(output.reduction(), output.vectors());
            List<InterpolationCheck.Found> checks =
                    draw(pass, operator, drafts.stream().map(Draft::files).toList(), engine);
            if (!checks.stream().allMatch(InterpolationCheck.Found::passed)) {
                journal.note("Interpolation erred by "
                        + Limits.plain(checks.stream()
                                .mapToDouble(InterpolationCheck.Found::worst)
                                .max()
                                .orElseThrow()) + ", so every voxel is evaluated (see --exact).");
                return image(drafts, fit, true, recipe, measurement, model, engine, journal);
            }
            List<Image> images = new ArrayList<>();
            for (int i = 0; i < drafts.size(); i++) {
                Draft draft = drafts.get(i);
                // Computed again, because a reduced image has lost its times.
                double[] course = new double[draft.response.window().count()];
                engine.run(
                        pass.course(i, draft.files.peakVoxel()),
                        operator.scalar(),
                        slabs -> Arrays.setAll(course, sample -> slabs.get(0).values()[sample]));
                images.add(new Image(
                        this,
                        measurement,
                        draft.response,
                        model,
                        operator.solution(i),
                        draft.files.peakVoxel(),
                        draft.files.peak(course),
                        course,
                        checks.isEmpty() ? null : checks.get(i),
                        engine.backendName(),
                        engine.description()));
            }
            journal.finished("image");
            return images;
        }
    }

    /** Fills the files, and returns each image's check if it was interpolated. */
    private static List<InterpolationCheck.Found> draw(
            ImagePass pass, Imaging operator, List<ImageFiles> files, Engine engine) {
        Optional<InterpolationCheck> check = pass.newCheck();
        files.forEach(ImageFiles::forgetPeak);
        engine.run(pass, operator.scalar(), slabs -> {
            check.ifPresent(probes -> probes.keep(slabs));
            for (int i = 0; i < slabs.size(); i++) {
                files.get(i).accept(slabs.get(i));
            }
        });
        return check.map(probes -> probes.compare(
                        files.stream().mapToDouble(ImageFiles::peakValue).toArray(), operator, engine))
                .orElse(List.of());
    }

    private Outcome finish(Draft draft, Image image, Matrix projector, Anatomy context, Journal journal) {
        ImageWarnings.ofImage(image, journal);
        ReportWriter.write(
                draft.staged.path().resolve(ResultFiles.REPORT),
                ImageReports.of(image, draft.files.peakVolume(), projector, context, journal));
        journal.finished("report");
        List<String> written = new ArrayList<>(draft.files.finish(compute.threads()));
        written.addAll(SceneFiles.write(
                draft.staged.path(),
                image.measurement(),
                image.model().scalp(),
                image.model().surfaces(),
                image.grid().toHead().inverse()));
        journal.finished("write");
        JsonFile.write(draft.staged.path().resolve(ResultFiles.SUMMARY), ImageSummary.of(image, written, journal));
        return new Outcome(
                draft.folder,
                image.peak(),
                image.labels().describe(image.peak().value()),
                image.grid().voxels(),
                journal.warnings());
    }
}
