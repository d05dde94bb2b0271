package org.fluxel.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluxel.data.Frame;
import org.fluxel.data.TimeRange;
import org.fluxel.data.Vec3;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** Turns typed text in millimetres and milliseconds into values in SI units. */
final class Arguments {
    private Arguments() {}

    static double number(String flag, String text) {
        try {
            // Unlike parseDouble, this takes no NaN, hexadecimal or type suffix.
            return new BigDecimal(text.strip().replace('−', '-')).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(
                    flag + " takes numbers such as 12.5, without units; '" + text + "' is not one.", e);
        }
    }

    static List<Double> numbers(String flag, String text) {
        return Stream.of(text.split(",", -1)).map(part -> number(flag, part)).toList();
    }

    static Vec3<Frame.Head> point(String flag, String text) {
        List<Double> values = numbers(flag, text);
        if (values.size() != 3) {
            throw new InputException(
                    flag + " takes three numbers in millimetres, such as " + flag + "=0,0,40, not '" + text + "'.");
        }
        return Vec3.ofMillimetres(values.get(0), values.get(1), values.get(2));
    }

    static TimeRange times(String flag, String text) {
        String[] ends = text.split(":", -1);
        if (ends.length != 2) {
            throw new InputException(
                    flag + " takes START:END in milliseconds, such as 50:150 or :0, not '" + text + "'.");
        }
        return TimeRange.ofMilliseconds(
                ends[0].isBlank() ? Double.NEGATIVE_INFINITY : number(flag, ends[0]),
                ends[1].isBlank() ? Double.POSITIVE_INFINITY : number(flag, ends[1]));
    }

    /** Null for "auto". */
    static @Nullable Integer countOrAuto(String flag, String text) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return null;
        }
        if (!text.strip().matches("\\d{1,9}")) {
            throw new InputException(flag + " takes a whole number or auto, not '" + text + "'.");
        }
        return Integer.valueOf(text.strip());
    }

    static long bytes(String flag, String text) {
        var size = Pattern.compile("(\\d+(?:\\.\\d+)?) ?([KMGT])B?")
                .matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!size.matches()) {
            throw new InputException(flag + " takes a size with its unit, such as 500M or 8G, not '" + text + "'.");
        }
        return (long) (Double.parseDouble(size.group(1)) * Math.pow(1000, 1 + "KMGT".indexOf(size.group(2))));
    }

    static @Nullable Double metres(@Nullable Double millimetres) {
        return millimetres == null ? null : millimetres / 1000;
    }
}
