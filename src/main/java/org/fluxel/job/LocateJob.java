package org.fluxel.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxel.data.Listener;
import org.fluxel.data.PointSource;
import org.fluxel.data.Space;
import org.fluxel.inverse.Problem;
import org.fluxel.io.ResultFiles;
import org.fluxel.io.table.SourceTable;
import org.fluxel.locate.Located;
import org.fluxel.locate.Locator;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.fluxel.report.SourceReport;
import org.jspecify.annotations.Nullable;

/**
 * Fits point sources to each sample of a window.
 *
 * @param method null to follow the sensors
 * @param count null to find it
 */
public record LocateJob(
        SphereJob sphere, @Nullable Method method, @Nullable Integer count, boolean polish) {
    /** The choices of {@code --method}. */
    public enum Method {
        PRONY,
        QUADRUPOLE,
        RATIONAL
    }

    public LocateJob {
        if (count != null) {
            Limits.between("--count", count, 1, Locator.MOST_SOURCES);
        }
    }

    /** Returns the text for the user. */
    public String run(Listener listener) {
        return sphere.run("locate", method == null ? null : method != Method.RATIONAL, this::locate, listener);
    }

    private SphereJob.Made locate(SphereJob.Study study) {
        Method used = method != null ? method : study.isMeg() ? Method.PRONY : Method.RATIONAL;
        List<Located> fits = fits(study, used);
        double[] times = study.times();
        List<PointSource> sources = IntStream.range(0, times.length)
                .boxed()
                .flatMap(t -> fits.get(t).at(times[t]).stream())
                .toList();
        warn(study, fits);
        Path folder = study.staged().path();
        SourceTable.write(folder.resolve(ResultFiles.SOURCE_TABLE), sources);
        SourceTable.writeDip(
                folder.resolve(ResultFiles.SOURCE_DIP), sources, study.forward().space());

        int shown = study.strongest();
        Located fit = fits.get(shown);
        Map<String, String> facts = study.facts();
        facts.put(
                "Method",
                Summaries.word(used)
                        + (polish ? ", polished on the channels" : ", not polished")
                        + (count == null ? "; sources counted from the data" : ""));
        new SourceReport(
                        "Point sources of " + study.response().name(),
                        facts,
                        study.journal().warnings(),
                        study.forward().head(),
                        study.forward().space(),
                        sources,
                        times,
                        times[shown],
                        fit.misfit(),
                        fit.poleLines(),
                        study.traces())
                .write(folder.resolve(ResultFiles.REPORT));

        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("reliable", sources.stream().allMatch(PointSource::reliable));
        fields.put(
                "fits",
                IntStream.range(0, times.length)
                        .mapToObj(t -> describe(fits.get(t), times[t]))
                        .toList());
        Map<String, @Nullable Object> settings = new LinkedHashMap<>();
        settings.put("method", Summaries.word(used));
        settings.put("count", count == null ? "auto" : count);
        settings.put("polish", polish);
        return new SphereJob.Made(
                fields,
                settings,
                List.of(ResultFiles.SOURCE_TABLE, ResultFiles.SOURCE_DIP),
                inWords(fit, times[shown], study.forward().space()));
    }

    private List<Located> fits(SphereJob.Study study, Method used) {
        Forward forward = study.forward();
        Matrix samples = study.response().inWindow();
        try (Locator locator = new Locator(
                Locator.Method.valueOf(used.name()),
                forward.sensors(),
                forward.head(),
                study.whitener(),
                study.engine())) {
            if (Objects.requireNonNullElse(count, 1) > locator.mostSources()) {
                throw new InputException("Data of rank " + study.whitener().rank() + " determine at most "
                        + locator.mostSources() + " such sources. Lower --count, or use more channels.");
            }
            List<Located> fits = new ArrayList<>();
            for (int t = 0; t < samples.columns(); t++) {
                fits.add(locator.locate(
                        new Problem.Data(
                                samples.columnRange(t, 1), study.response().trials()),
                        count,
                        polish));
                study.journal().progress("Locating", t + 1L, samples.columns());
            }
            return fits;
        }
    }

    private static void warn(SphereJob.Study study, List<Located> fits) {
        for (Located.Doubt doubt : Located.Doubt.values()) {
            long times =
                    fits.stream().filter(fit -> fit.doubts().contains(doubt)).count();
            if (times > 0) {
                study.journal()
                        .warn(study.subject() + "The fit is unreliable"
                                + (fits.size() > 1 ? " at " + times + " of " + fits.size() + " samples: " : ": ")
                                + doubt.words() + ".");
            }
        }
    }

    private static Map<String, @Nullable Object> describe(Located fit, double time) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("time_ms", Limits.rounded(1000 * time));
        fields.put("count", fit.sources().size());
        fields.put("chi2_per_dof", fit.misfit());
        fields.put("gof_percent", 100 * fit.explained());
        fields.put("flags", fit.doubts().stream().map(Summaries::word).toList());
        return fields;
    }

    private static String inWords(Located fit, double time, Space frame) {
        String when = String.format(Locale.ROOT, "%.1f ms", 1000 * time);
        if (!fit.doubts().isEmpty()) {
            return "No reliable fit at " + when + ": "
                    + fit.doubts().stream().map(Located.Doubt::words).collect(Collectors.joining("; ")) + ".";
        }
        return String.format(
                        Locale.ROOT,
                        "At %s, in the %s frame, explaining %.1f%%:",
                        when,
                        Summaries.word(frame),
                        100 * fit.explained())
                + fit.sources().stream()
                        .map(source -> String.format(
                                Locale.ROOT,
                                "%n  %.1f nAm at %s",
                                1e9 * source.moment().norm(),
                                source.position().inMillimetres()))
                        .collect(Collectors.joining());
    }
}
