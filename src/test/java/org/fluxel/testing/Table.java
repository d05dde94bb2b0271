package org.fluxel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A tab-separated table of numbers with a header, as the reference results and Fluxel's tables are. */
public record Table(List<String> columns, List<String[]> rows) {
    public static Table read(Path file) {
        try {
            List<String[]> lines = Files.readAllLines(file).stream()
                    .map(line -> line.split("\t"))
                    .toList();
            return new Table(List.of(lines.get(0)), lines.subList(1, lines.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public double[] column(String name) {
        assertThat(columns).contains(name);
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[columns.indexOf(name)]))
                .toArray();
    }

    /** One point's three rows of a lead-field table, for some channels. */
    public double[][] gain(int point, List<String> channels) {
        return rows.subList(3 * point, 3 * point + 3).stream()
                .map(row -> channels.stream()
                        .mapToDouble(name -> Double.parseDouble(row[columns.indexOf(name)]))
                        .toArray())
                .toArray(double[][]::new);
    }
}
