package org.fluxel.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxel.compute.Engine;
import org.fluxel.data.Listener;
import org.fluxel.data.Setup;
import org.fluxel.data.TimeRange;
import org.fluxel.data.Transform;
import org.fluxel.inverse.Whitener;
import org.fluxel.io.ResultFiles;
import org.fluxel.io.StagedOutput;
import org.fluxel.io.json.JsonFile;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.fluxel.model.SensorType;
import org.fluxel.report.ImageReport;
import org.jspecify.annotations.Nullable;

/** What the methods on one kind of sensor about a spherical head share: the input, the whitener and the folders. */
public record SphereJob(
        RecordingSettings recording,
        ChannelSettings channels,
        HeadSettings head,
        ComputeSettings compute,
        Path out,
        boolean overwrite) {
    private static final Set<SensorType> MEG = Set.of(SensorType.MAG, SensorType.GRAD);
    private static final int FEWEST_COMPONENTS = 8;

    /** One condition, ready for a method. */
    record Study(
            Measurement measurement,
            Response response,
            Forward forward,
            Whitener whitener,
            List<ImageReport.Traces> traces,
            Engine engine,
            StagedOutput staged,
            Journal journal) {
        boolean isMeg() {
            return forward.sensors().megChannels() > 0;
        }

        double[] times() {
            return response.axis().times(response.window());
        }

        /** The window's sample with the most whitened energy. */
        int strongest() {
            double[] energies = whitener.matrix().times(response.inWindow()).columnEnergies();
            return IntStream.range(0, energies.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> energies[i]))
                    .orElseThrow();
        }

        Map<String, String> facts() {
            Map<String, String> facts = measurement.facts(response, whitener.rank());
            facts.put("Head", Forward.inWords(forward.head()));
            return facts;
        }

        /** Starts a warning. */
        String subject() {
            return measurement.several() ? response.name() + ": " : "";
        }
    }

    /**
     * What a method has made, besides its report: its own fields and settings for the summary, files, and a message.
     */
    record Made(
            Map<String, @Nullable Object> fields,
            Map<String, @Nullable Object> settings,
            List<String> files,
            String message) {}

    /** With no {@code meg}, MEG is taken if the channels include it. Returns the text for the user. */
    String run(String command, @Nullable Boolean meg, Function<Study, Made> method, Listener listener) {
        if (compute.precision() == ComputeSettings.Precision.SINGLE) {
            throw new InputException(
                    "'fluxel " + command + "' always computes in double precision. Leave out --precision.");
        }
        Journal journal = new Journal(listener);
        try (Resources resources = new Resources()) {
            Measurement measurement = Measurement.read(recording, setup -> oneKind(setup, meg, journal), journal);
            Forward forward = Forward.of(recording.file(), measurement.setup(), measurement.channels(), head, journal);
            List<Path> folders = measurement.folders(out);
            List<StagedOutput> staged = folders.stream()
                    .map(folder -> resources.add(StagedOutput.folder(folder, overwrite), StagedOutput::close))
                    .toList();
            Engine engine = resources.add(Backends.open(compute, journal), Engine::close);
            journal.finished("read");
            Matrix projector = measurement.projector(engine);
            Whitener whitener = measurement.whitener(projector, engine, journal);
            if (whitener.rank() < FEWEST_COMPONENTS) {
                throw new InputException("The data have rank " + whitener.rank() + ", and a harmonic fit needs "
                        + FEWEST_COMPONENTS + ". Use more channels.");
            }
            journal.finished("whiten");
            List<String> lines = new ArrayList<>();
            for (int i = 0; i < folders.size(); i++) {
                Function<Response, Study> of =
                        atFolder(measurement, forward, whitener, projector, engine, staged.get(i), journal);
                Study study = narrowed(of, measurement.responses().get(i));
                Made made = method.apply(study);
                journal.finished(command);
                summarise(study, made);
                lines.add(made.message + System.lineSeparator() + "The result is in " + folders.get(i) + "; open "
                        + folders.get(i).resolve(ResultFiles.REPORT) + ".");
            }
            staged.forEach(StagedOutput::commit);
            return String.join(System.lineSeparator(), lines);
        }
    }

    private static Function<Response, Study> atFolder(
            Measurement measurement,
            Forward forward,
            Whitener whitener,
            Matrix projector,
            Engine engine,
            StagedOutput staged,
            Journal journal) {
        return response -> new Study(
                measurement,
                response,
                forward,
                whitener,
                ImageReports.traces(measurement.channels(), response, projector),
                engine,
                staged,
                journal);
    }

    /** To its strongest sample, unless the user has chosen times. */
    private Study narrowed(Function<Response, Study> of, Response response) {
        Study whole = of.apply(response);
        if (!(response.inWindow().norm() > 0)) {
            throw new InputException("The chosen samples of " + recording.file() + " are all zero.");
        }
        if (!recording.window().equals(TimeRange.ALL) || response.window().count() == 1) {
            return whole;
        }
        int sample = whole.strongest();
        whole.journal.note(whole.subject() + "Using the strongest sample, at "
                + Limits.plain(1000 * response.axis().at(sample)) + " ms (see --at and --window).");
        return of.apply(new Response(
                response.name(),
                response.trials(),
                response.axis(),
                response.samples(),
                response.baseline(),
                new TimeAxis.Span(sample, 1)));
    }

    private ChannelSettings oneKind(Setup setup, @Nullable Boolean wantsMeg, Listener listener) {
        Set<SensorType> given = channels.sensors();
        Set<SensorType> types = given.isEmpty()
                ? channels.pick(setup, recording.file(), channel -> !channel.bad()).stream()
                        .map(channel -> Objects.requireNonNull(channel.sensorType()))
                        .collect(Collectors.toSet())
                : given;
        boolean meg = wantsMeg != null ? wantsMeg : !Collections.disjoint(types, MEG);
        Set<SensorType> used =
                types.stream().filter(type -> MEG.contains(type) == meg).collect(Collectors.toSet());
        if (!given.isEmpty() && !used.equals(given)) {
            throw new InputException(
                    wantsMeg == null
                            ? "This command takes MEG or EEG, not both. Give --sensors meg or --sensors eeg."
                            : "This --method is for " + (meg ? "MEG" : "EEG")
                                    + " alone. Change --sensors or the method.");
        }
        if (used.isEmpty()) {
            throw new InputException("This --method is for " + (meg ? "MEG" : "EEG") + ", and " + recording.file()
                    + " has no such channels in use. Leave it out.");
        }
        if (wantsMeg == null && !used.equals(types)) {
            listener.note("Using the MEG channels. For the electrodes, give --sensors eeg.");
        }
        return new ChannelSettings(used, channels.bads());
    }

    private void summarise(Study study, Made made) {
        Map<String, @Nullable Object> settings = new LinkedHashMap<>(study.measurement.describe(study.response));
        settings.putAll(study.forward.describe(head));
        settings.putAll(made.settings);
        settings.putAll(compute.describe());
        Map<String, @Nullable Object> summary = Summaries.start();
        summary.put("frame", Summaries.word(study.forward.space()));
        summary.putAll(made.fields);
        summary.put("samples", study.response.window().count());
        summary.put("trials", study.response.trials());
        summary.put("channels", study.measurement.channels().size());
        summary.put("rank", study.whitener.rank());
        summary.put("backend", study.engine.backendName());
        summary.put("settings", settings);
        List<String> files = new ArrayList<>(made.files);
        files.addAll(SceneFiles.write(
                study.staged.path(), study.measurement, study.forward.head().scalp(), List.of(), Transform.identity()));
        Summaries.finish(summary, files, study.journal);
        JsonFile.write(study.staged.path().resolve(ResultFiles.SUMMARY), summary);
    }
}
