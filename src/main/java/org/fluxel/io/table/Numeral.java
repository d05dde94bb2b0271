package org.fluxel.io.table;

import java.util.regex.Pattern;

/**
 * A cell read as a decimal number.
 *
 * @param value with a comma taken as the decimal mark; NaN if the text is no number
 */
public record Numeral(String text, double value) {
    /** Stricter than Double.parseDouble, which takes "1d", "NaN" and hexadecimals. */
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d+)?");

    private static final Pattern THOUSANDS = Pattern.compile("\\D?[1-9]\\d{0,2},\\d{3}");

    private static final int LONGEST_QUOTED = 40;

    public static Numeral of(String text) {
        // Word processors turn a hyphen into a minus sign or an en dash.
        String plain = text.replace('\u2212', '-').replace('\u2013', '-');
        return new Numeral(
                text, DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain.replace(',', '.')) : Double.NaN);
    }

    /** Empty, or the rest of a sentence; {@code points} and {@code commas} say which decimal marks the table has. */
    String fault(boolean points, boolean commas) {
        if (!isNumber()) {
            return ". Write a plain number, such as -12.5.";
        }
        if (hasComma() && points) {
            return ", but other values have a point. Use one decimal mark, and no thousands separator.";
        }
        return hasComma() && !commas
                ? ", where the comma may mark decimals or thousands. Write a decimal point, or no comma."
                : "";
    }

    /** For a message. */
    String quoted() {
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        return text.isEmpty() ? "empty" : '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    public boolean isNumber() {
        return Double.isFinite(value);
    }

    boolean hasPoint() {
        return text.indexOf('.') >= 0;
    }

    boolean hasComma() {
        return text.indexOf(',') >= 0;
    }

    boolean mayBeThousands() {
        return THOUSANDS.matcher(text).matches();
    }
}
