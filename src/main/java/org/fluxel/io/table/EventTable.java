package org.fluxel.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.fluxel.data.SampleSource;
import org.fluxel.model.InputException;

/** A BIDS {@code events.tsv}. */
public final class EventTable {
    private static final String ONSET = "onset";
    private static final String DURATION = "duration";

    private EventTable() {}

    /**
     * An event is named by its {@code trial_type}, or else by its {@code value}. Onsets count from the first sample.
     */
    public static List<SampleSource.Annotation> read(Path path) {
        Table table = Table.read(path, List.of(ONSET)).whereGiven(ONSET);
        List<List<String>> names = Stream.of("trial_type", "value")
                .filter(table::has)
                .map(table::texts)
                .toList();
        if (names.isEmpty()) {
            throw new InputException(path + " has no column trial_type or value to name its events.");
        }
        double[][] onsets = table.numbers(List.of(ONSET));
        List<String> durations = table.has(DURATION) ? table.texts(DURATION) : Collections.nCopies(onsets.length, "");
        List<SampleSource.Annotation> events = new ArrayList<>();
        for (int row = 0; row < onsets.length; row++) {
            Numeral duration = Numeral.of(durations.get(row));
            String name = names.get(Table.isGiven(names.get(0).get(row)) ? 0 : names.size() - 1)
                    .get(row);
            events.add(new SampleSource.Annotation(name, onsets[row][0], duration.isNumber() ? duration.value() : 0));
        }
        return events;
    }
}
