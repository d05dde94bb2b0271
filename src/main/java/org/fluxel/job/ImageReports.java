package org.fluxel.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxel.data.Channel;
import org.fluxel.data.Sphere;
import org.fluxel.data.Volume;
import org.fluxel.inverse.Fit;
import org.fluxel.model.Reduction;
import org.fluxel.model.SensorType;
import org.fluxel.report.ImageReport;

/** Gathers what an image's report shows. */
final class ImageReports {
    private ImageReports() {}

    static ImageReport of(Image image, Volume peakFrame, Journal journal) {
        Response response = image.response();
        double time = image.job().output().reduction() == Reduction.RMS
                ? Double.NaN
                : image.peak().timeMs() / 1000;
        return new ImageReport(
                image.labels().name() + " image of " + response.name(),
                facts(image),
                journal.warnings(),
                new ImageReport.Quantity(
                        image.labels().display(), image.labels().displayFactor()),
                new ImageReport.Peak(
                        peakFrame,
                        image.grid().cells(image.peakVoxel(), 1)[0],
                        time,
                        response.axis().times(response.window()),
                        image.peakCourse()),
                image.forward().head().scalp(),
                traces(image.measurement().channels(), response),
                fit(image.fit(), image.rank()));
    }

    private static Map<String, String> facts(Image image) {
        ReconstructJob job = image.job();
        Response response = image.response();
        Sphere scalp = image.forward().head().scalp();
        Path covariance = job.recording().noiseCovariance();
        Reduction reduction = job.output().reduction();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Recording", job.recording().file().getFileName() + ", " + response.trials() + " trials");
        facts.put(
                "Noise covariance",
                covariance == null ? "from the baseline" : String.valueOf(covariance.getFileName()));
        facts.put("Channels", image.measurement().channels().size() + ", rank " + image.rank());
        facts.put(
                "Window",
                response.axis().describe(response.window())
                        + (reduction == Reduction.NONE ? "" : ", reduced to its " + Summaries.word(reduction)));
        facts.put(
                "Head",
                "sphere at " + scalp.centre().inMillimetres() + ", radius " + Limits.plain(scalp.radius() * 1000)
                        + " mm");
        facts.put(
                "Grid",
                String.format(
                        Locale.ROOT,
                        "%,d voxels of %s mm",
                        image.grid().voxels(),
                        Limits.plain(job.grid().spacing() * 1000)));
        facts.put(
                "Method",
                image.labels().name() + ", SNR " + Limits.plain(job.inverse().snr()) + ", depth "
                        + Limits.plain(job.inverse().depth()));
        facts.put("Explained", Math.round(100 * image.fit().explained()) + "% of the whitened data");
        facts.put("Computed on", image.backend() + ": " + image.processor());
        return facts;
    }

    static List<ImageReport.Traces> traces(List<Channel> channels, Response response) {
        double[] times =
                response.axis().times(new TimeAxis.Span(0, response.axis().length()));
        List<ImageReport.Traces> traces = new ArrayList<>();
        for (SensorType type : SensorType.values()) {
            int[] rows = IntStream.range(0, channels.size())
                    .filter(row -> channels.get(row).sensorType() == type)
                    .toArray();
            if (rows.length > 0) {
                List<String> names = IntStream.of(rows)
                        .mapToObj(row -> channels.get(row).name())
                        .toList();
                traces.add(new ImageReport.Traces(
                        type, names, times, response.samples().pickRows(rows).toRows()));
            }
        }
        return traces;
    }

    private static ImageReport.Fit fit(Fit fit, int rank) {
        return new ImageReport.Fit(
                Arrays.stream(fit.measured())
                        .map(energy -> Math.sqrt(energy / rank))
                        .toArray(),
                Arrays.stream(fit.predicted())
                        .map(energy -> Math.sqrt(energy / rank))
                        .toArray(),
                IntStream.range(0, fit.measured().length)
                        .mapToDouble(t -> 1 - fit.residual()[t] / fit.measured()[t])
                        .toArray());
    }
}
