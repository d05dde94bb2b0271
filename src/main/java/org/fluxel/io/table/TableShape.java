package org.fluxel.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fluxel.io.ChannelLabels;
import org.fluxel.model.InputException;

/**
 * How a table of samples is laid out, from its first rows.
 *
 * @param firstLine the first one with numbers, counted from 1
 * @param byChannel true if each row starts with a channel's name
 * @param above the rows of text before it
 */
record TableShape(char separator, long firstLine, boolean byChannel, List<List<String>> above) {
    private static final int LINES_SEARCHED = 200;
    private static final int TITLE_CELLS = 3;

    static TableShape of(Path path) throws IOException {
        TableShape best = null;
        int widest = 0;
        for (char separator : new char[] {'\t', ';', '|', ',', ' '}) {
            try (Cells cells = new Cells(path, separator)) {
                Map<Long, List<String>> above = new TreeMap<>();
                while (cells.nextRow() && cells.line() <= LINES_SEARCHED) {
                    List<String> row = start(cells);
                    boolean numeric = row.size() > 1
                            && !row.get(0).startsWith("#")
                            && row.stream().skip(1).allMatch(NumberGrid::isValue);
                    // A title such as "Subject 12" splits into a name and a number too, but not into many.
                    if (numeric && row.size() > widest) {
                        best = endingAt(separator, cells.line(), row, above);
                        widest = row.size();
                    } else if (!numeric && !row.isEmpty()) {
                        above.put(cells.line(), row);
                    }
                    if (widest > TITLE_CELLS) {
                        return Objects.requireNonNull(best);
                    }
                }
            } catch (InputException notThisSeparator) {
                if (separator == ' ' && best == null) {
                    throw notThisSeparator;
                }
            }
        }
        if (best == null) {
            throw new InputException(path
                    + " has no row that is all numbers. A table of samples has a column or a row"
                    + " for each channel, with its name first, and no other text.");
        }
        return best;
    }

    /** An earlier row that is only partly numbers is damaged data and no title, so reading starts there. */
    private static TableShape endingAt(char separator, long line, List<String> numbers, Map<Long, List<String>> above) {
        boolean byChannel = !NumberGrid.isValue(numbers.get(0));
        long first = above.entrySet().stream()
                .filter(row -> row.getValue().size() > numbers.size() / 2 + 1
                        && !row.getValue().get(0).startsWith("#")
                        && row.getValue().stream()
                                .limit(byChannel ? numbers.size() : 1)
                                .anyMatch(NumberGrid::isValue))
                .mapToLong(Map.Entry::getKey)
                .findFirst()
                .orElse(line);
        return new TableShape(
                separator,
                first,
                byChannel,
                above.entrySet().stream()
                        .filter(row -> row.getKey() < first)
                        .map(Map.Entry::getValue)
                        .toList());
    }

    private static List<String> start(Cells cells) throws IOException {
        List<String> row = new ArrayList<>();
        while (cells.hasCell() && row.size() <= ChannelLabels.MOST_CHANNELS + 1) {
            row.add(cells.next());
        }
        while (!row.isEmpty() && row.get(row.size() - 1).isEmpty()) {
            row.remove(row.size() - 1);
        }
        return row;
    }
}
