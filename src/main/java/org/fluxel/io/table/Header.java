package org.fluxel.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.fluxel.model.InputException;

/**
 * A table's row of column names. Finding it also settles the separator: the one that yields the names sought.
 *
 * @param line counted from 1
 * @param columns as {@link #columnName} spells them
 */
record Header(int line, char separator, List<String> columns) {
    private static final char[] SEPARATORS = {'\t', ';', ',', '|', ' '};
    private static final int LINES_SEARCHED = 200;
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** The row that has most of the names. */
    static Header nearest(List<String> lines, List<String> required) {
        Header best = new Header(0, '\t', List.of());
        for (int i = 0; i < Math.min(lines.size(), LINES_SEARCHED); i++) {
            for (char separator : SEPARATORS) {
                // NumPy writes the header as a comment.
                Header header = new Header(i + 1, separator, names(lines.get(i).replaceFirst("^# +", ""), separator));
                int missing = header.missing(required).size();
                if (missing == 0 && separator != ' ') {
                    return header;
                }
                // A title may name the columns in prose, so spaces count only if nothing else does.
                if (missing < best.missing(required).size()) {
                    best = header;
                }
            }
        }
        return best;
    }

    static Header find(Path path, List<String> lines, List<String> required) {
        Header best = nearest(lines, required);
        List<String> missing = best.missing(required);
        if (missing.isEmpty()) {
            return best;
        }
        String cause = lines.stream().allMatch(String::isBlank)
                ? " is empty"
                : " has no column " + String.join(" or ", missing);
        throw new InputException(
                path + cause + ". It needs a header row that names " + String.join(", ", required) + ".");
    }

    List<String> missing(List<String> required) {
        return required.stream().filter(name -> !columns.contains(name)).toList();
    }

    private static List<String> names(String line, char separator) {
        try (CSVParser parser = parser(line, separator)) {
            return parser.stream()
                    .flatMap(row -> row.stream().map(Header::columnName))
                    .toList();
        } catch (IOException | UncheckedIOException unbalancedQuotes) {
            return List.of();
        }
    }

    /** Makes "X (mm)" and " x_mm" alike. */
    static String columnName(String cell) {
        return PUNCTUATION
                .matcher(cell.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip()
                .replace(' ', '_');
    }

    static CSVParser parser(String text, char separator) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        return CSVParser.parse(
                separator == ' ' ? text.replaceAll("(?m)^\\h+|\\h+$", "").replaceAll("\\h+", " ") : text, format);
    }
}
