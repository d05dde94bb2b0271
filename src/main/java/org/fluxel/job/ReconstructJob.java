package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import org.fluxel.compute.Engine;
import org.fluxel.compute.Scalar;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Listener;
import org.fluxel.data.Vec3;
import org.fluxel.forward.LeadField;
import org.fluxel.inverse.InverseOperator;
import org.fluxel.inverse.Whitener;
import org.fluxel.io.StagedOutput;
import org.fluxel.io.json.JsonFile;
import org.fluxel.model.Method;
import org.fluxel.model.Peak;
import org.fluxel.model.Reduction;
import org.fluxel.report.ReportWriter;

/** From a recording to a result folder. */
public record ReconstructJob(
        RecordingSettings recording,
        ChannelSettings channels,
        HeadSettings head,
        GridSettings grid,
        InverseSettings inverse,
        ComputeSettings compute,
        OutputSettings output) {
    private static final double CENTRE_ARTEFACT_RADIUS = 0.015;

    /** What a caller needs of a finished job; the folder has the rest. */
    public record Outcome(Path folder, Peak peak, int voxels, int frames, List<String> warnings) {}

    public Outcome run(Listener listener) {
        Backends.preload();
        Journal journal = new Journal(listener);
        try (StagedOutput staged = StagedOutput.folder(output.folder(), output.overwrite())) {
            Measurement measurement = Measurement.read(recording, channels, journal);
            Forward forward = Forward.of(recording.file(), measurement.setup(), measurement.channels(), head, journal);
            Grid voxels = forward.grid(grid);
            Response response = measurement.response();
            int frames =
                    output.reduction() == Reduction.NONE ? response.window().count() : 1;
            staged.requireSpace(
                    ImageFiles.bytes(voxels, frames, output),
                    "Use a shorter --window, --at, --reduce or a larger --spacing.");
            try (ImageFiles files = new ImageFiles(
                            staged.path(),
                            voxels,
                            frames,
                            response.axis().at(response.window().first()),
                            1 / response.axis().rate(),
                            "Fluxel " + ImageLabels.of(inverse.method()).name(),
                            output.vectors());
                    Engine engine = Backends.open(compute, journal)) {
                journal.finished("read");
                InverseOperator operator = prepare(measurement, forward.over(voxels), engine, journal);
                engine.run(
                        operator.image(response.inWindow(), response.trials(), output.reduction(), output.vectors()),
                        operator.scalar(),
                        files);
                Image image = Image.of(this, measurement, forward, voxels, operator, files, engine);
                journal.finished("image");
                warnOfDoubtfulPeak(image, journal);
                ReportWriter.write(
                        staged.path().resolve(Summaries.REPORT), ImageReports.of(image, files.peakVolume(), journal));
                journal.finished("report");
                List<String> written = files.finish(output.compress(), compute.threads());
                journal.finished("write");
                JsonFile.write(staged.path().resolve(Summaries.SUMMARY), ImageSummary.of(image, written, journal));
                staged.commit();
                return new Outcome(output.folder(), image.peak(), voxels.voxels(), frames, journal.warnings());
            }
        }
    }

    private InverseOperator prepare(Measurement measurement, LeadField field, Engine engine, Journal journal) {
        Whitener whitener = measurement.whitener(engine, journal);
        journal.finished("whiten");
        InverseOperator operator = InverseOperator.prepare(
                field,
                whitener,
                inverse.method(),
                inverse.depth(),
                1 / (inverse.snr() * inverse.snr()),
                compute.scalar(),
                engine);
        if (operator.lacksPrecision()) {
            journal.warn("Single precision is too coarse for so little regularisation. Use --precision auto.");
        } else if (compute.scalar() == null && operator.scalar() == Scalar.DOUBLE) {
            journal.note("Using double precision, which so little regularisation needs.");
        }
        journal.finished("gram");
        return operator;
    }

    private void warnOfDoubtfulPeak(Image image, Journal journal) {
        Vec3<Frame.Head> position = image.grid().toHead().point(image.grid().centre(image.peakVoxel()));
        boolean central =
                position.minus(image.forward().head().scalp().centre()).norm() < CENTRE_ARTEFACT_RADIUS;
        if (image.peak().value() == 0) {
            journal.warn("The image is zero everywhere: the chosen samples hold no signal.");
        } else if (central
                && inverse.method() == Method.MNE
                && inverse.depth() > 0.5
                && image.forward().sensors().electrodes().isEmpty()) {
            journal.warn("The peak is at the sphere's centre, where MEG sees nothing and depth"
                    + " weights grow without bound. Lower --depth.");
        }
    }
}
