package org.fluxel.io.electrodes;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxel.io.TextFile;
import org.fluxel.io.table.Numeral;
import org.fluxel.model.InputException;

/** A line of a format that has no header, however its cells have come to be separated. */
record Row(Path path, int line, List<String> cells) {
    /** Without blank lines and comments. */
    static List<Row> all(Path path) {
        List<String> lines = TextFile.read(path)
                .lines()
                .map(line -> line.replace('"', ' ').replace('\u00A0', ' ').strip())
                .toList();
        return IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).matches("(#|//|%).*"))
                .mapToObj(i -> new Row(path, i + 1, split(lines.get(i))))
                .filter(row -> !row.cells.isEmpty())
                .toList();
    }

    /** Commas separate only where nothing else does, or where they are not between digits alone. */
    private static List<String> split(String line) {
        boolean commas = line.indexOf(';') < 0
                && (line.matches(".*(\\D,|,\\D|,$|\\..*,|,.*\\.\\d).*") || !line.matches(".*\\s.*"));
        return Stream.of(line.split(commas ? "[\\s,]+" : "[\\s;]+", -1))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    boolean isNumber(int index) {
        return index >= 0
                && index < cells.size()
                && Numeral.of(cells.get(index)).isNumber();
    }

    boolean isTitle() {
        return IntStream.range(0, cells.size()).noneMatch(i -> isNumber(i) && isNumber(i + 1));
    }

    double[] numbers(int first, int count, String expected) {
        if (!IntStream.range(first, first + count).allMatch(this::isNumber)) {
            throw mistake(expected);
        }
        return cells.subList(first, first + count).stream()
                .mapToDouble(cell -> Numeral.of(cell).value())
                .toArray();
    }

    String text(int first, int end) {
        return String.join(" ", cells.subList(first, end));
    }

    InputException mistake(String expected) {
        return new InputException(path + ", line " + line + ": expected " + expected + ".");
    }
}
