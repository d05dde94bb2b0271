package org.fluxel.io.eeglab;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A MATLAB array from either generation of MAT files. What is absent is empty. */
interface MatValue {
    MatValue EMPTY = new MatValue() {};

    /** The elements of a numeric or struct array. */
    default int count() {
        return 0;
    }

    default MatValue field(String name, int element) {
        return EMPTY;
    }

    default MatValue field(String name) {
        return field(name, 0);
    }

    /** Null unless it is a character array. */
    default @Nullable String text() {
        return null;
    }

    /** In column-major order; NaN if it is not numeric. */
    default double number(int element) {
        return Double.NaN;
    }

    default double number() {
        return count() == 0 ? Double.NaN : number(0);
    }

    /** A text, or a number as people write it. */
    default String label() {
        String text = text();
        return text != null
                ? text
                : Double.isFinite(number())
                        ? BigDecimal.valueOf(number()).stripTrailingZeros().toPlainString()
                        : "";
    }
}
