package org.fluxel.compute;

/**
 * Where image values go on the host: always single precision, as in the files.
 *
 * @param offset of the first row's first value
 * @param stride from one row to the next
 */
public record Frames(float[] values, int offset, int stride) {
    /** Stores factor · source[from…] as one row. */
    public void putRow(int row, float[] source, int from, int count, double factor) {
        int at = offset + row * stride;
        float single = (float) factor;
        System.arraycopy(source, from, values, at, count);
        // In place and in float, because the JIT vectorises no other form. Not every factor fits a float.
        if (Math.abs(single) < Float.MIN_NORMAL || Float.isInfinite(single)) {
            for (int i = at; i < at + count; i++) {
                values[i] = (float) (values[i] * factor);
            }
        } else if (single != 1) {
            for (int i = at; i < at + count; i++) {
                values[i] *= single;
            }
        }
    }

    public void putRow(int row, double[] source, int from, int count, double factor) {
        int at = offset + row * stride;
        for (int i = 0; i < count; i++) {
            values[at + i] = (float) (source[from + i] * factor);
        }
    }
}
