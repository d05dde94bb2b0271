package org.fluxel.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every result folder has in common. */
final class Summaries {
    static final String SUMMARY = "summary.json";
    static final String REPORT = "report.html";

    private static final int FORMAT_VERSION = 1;

    private Summaries() {}

    /** A summary's opening fields. Later releases may add fields, but change none. */
    static Map<String, @Nullable Object> start() {
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("format_version", FORMAT_VERSION);
        summary.put("fluxel_version", Summaries.class.getPackage().getImplementationVersion());
        return summary;
    }

    /** Adds the closing fields, given the result's files besides the summary and the report. */
    static void finish(Map<String, @Nullable Object> summary, List<String> files, Journal journal) {
        summary.put("timings_s", journal.timings());
        summary.put("notes", journal.notes());
        summary.put("warnings", journal.warnings());
        summary.put(
                "files",
                Stream.concat(files.stream(), Stream.of(REPORT, SUMMARY)).toList());
    }

    /** A choice as it is typed. */
    static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    static @Nullable String absolute(@Nullable Path file) {
        return file == null ? null : file.toAbsolutePath().normalize().toString();
    }
}
