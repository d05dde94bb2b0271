package org.fluxel.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fluxel.compute.Scalar;
import org.fluxel.inverse.Filter;
import org.fluxel.inverse.InterpolationCheck;
import org.fluxel.inverse.Solution;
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
        summary.put("quantity", image.labels().quantity().label());
        summary.put("head_to_image", Summaries.matrix(image.grid().toHead().inverse()));
        summary.put("voxels", image.grid().voxels());
        summary.put("samples", image.response().window().count());
        summary.put("trials", image.response().trials());
        summary.put("channels", image.measurement().channels().size());
        summary.put("rank", image.rank());
        summary.put("explained_percent", 100 * image.fit().explained());
        summary.put("regularization", regularisation(image.solution()));
        summary.put("backend", image.backend());
        summary.put("processor", image.processor());
        summary.put("precision", image.solution().scalar() == Scalar.FLOAT ? "single" : "double");
        summary.put("interpolation", interpolation(image.interpolation()));
        summary.put("settings", settings(image));
        Summaries.finish(summary, images, journal);
        return summary;
    }

    static Map<String, @Nullable Object> regularisation(Solution solution) {
        Filter filter = solution.filter();
        Map<String, @Nullable Object> chosen = new LinkedHashMap<>();
        chosen.put("kind", filter.lambda() != null ? "tikhonov" : "tsvd");
        chosen.put(
                "select",
                filter.selection() == null
                        ? null
                        : Summaries.word(filter.selection().rule()));
        chosen.put("lambda", filter.lambda());
        chosen.put("keep", filter.kept());
        chosen.put("residual", solution.fit().residualRms(solution.rank()));
        return chosen;
    }

    private static @Nullable Map<String, Object> interpolation(InterpolationCheck.@Nullable Found found) {
        if (found == null) {
            return null;
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("nodes", found.nodes());
        fields.put("checked_voxels", found.probes());
        fields.put("relative_error", found.error());
        fields.put("largest_error_over_peak", found.largest());
        fields.put("gram_relative_error", found.sumError());
        return fields;
    }

    /** As they were used, with defaults and fits filled in. */
    private static Map<String, @Nullable Object> settings(Image image) {
        ReconstructJob job = image.job();
        Map<String, @Nullable Object> settings =
                new LinkedHashMap<>(image.measurement().describe(image.response()));
        settings.putAll(image.model().settings());
        settings.put("method", job.inverse().method().toString());
        settings.put("depth", job.inverse().usedDepth());
        settings.putAll(job.inverse().regularisation().describe());
        settings.put("exact", job.isExact());
        settings.put("memory_gb", job.inverse().memory() / 1e9);
        settings.put("reduce", Summaries.word(job.output().reduction()));
        settings.put("vectors", job.output().vectors());
        settings.put("compress", job.output().compress());
        settings.putAll(job.compute().describe());
        return settings;
    }
}
