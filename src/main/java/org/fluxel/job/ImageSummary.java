package org.fluxel.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fluxel.compute.Scalar;
import org.fluxel.model.Peak;
import org.jspecify.annotations.Nullable;

/** The contents of an image's {@code summary.json}. */
final class ImageSummary {

    private ImageSummary() {}

    static Map<String, @Nullable Object> of(Image image, List<String> images, Journal journal) {
        Peak peak = image.peak();
        Map<String, @Nullable Object> top = new LinkedHashMap<>();
        top.put("position_mm", List.of(peak.xMm(), peak.yMm(), peak.zMm()));
        top.put("frame", peak.frame());
        top.put("time_ms", peak.timeMs());
        top.put("value", peak.value());

        Map<String, @Nullable Object> summary = Summaries.start();
        summary.put("peak", top);
        summary.put("unit", image.labels().unit());
        summary.put("voxels", image.grid().voxels());
        summary.put("samples", image.response().window().count());
        summary.put("trials", image.response().trials());
        summary.put("channels", image.measurement().channels().size());
        summary.put("rank", image.rank());
        summary.put("explained_percent", 100 * image.fit().explained());
        summary.put("backend", image.backend());
        summary.put("processor", image.processor());
        summary.put("precision", image.operator().scalar() == Scalar.FLOAT ? "single" : "double");
        summary.put("settings", settings(image));
        Summaries.finish(summary, images, journal);
        return summary;
    }

    /** As they were used, with defaults and fits filled in. */
    private static Map<String, @Nullable Object> settings(Image image) {
        ReconstructJob job = image.job();
        Map<String, @Nullable Object> settings =
                new LinkedHashMap<>(image.measurement().describe());
        settings.putAll(image.forward().describe(job.head()));
        settings.put("spacing_mm", Limits.rounded(job.grid().spacing() * 1000));
        settings.put(
                "grid_radius_mm",
                Limits.rounded(image.forward().gridBall(job.grid()).radius() * 1000));
        settings.put("method", Summaries.word(job.inverse().method()));
        settings.put("depth", job.inverse().depth());
        settings.put("snr", job.inverse().snr());
        settings.put("reduce", Summaries.word(job.output().reduction()));
        settings.put("vectors", job.output().vectors());
        settings.put("compress", job.output().compress());
        settings.put("backend", Summaries.word(job.compute().backend()));
        settings.put("device", job.compute().device());
        settings.put("threads", job.compute().threads());
        settings.put("precision", Summaries.word(job.compute().precision()));
        return settings;
    }
}
