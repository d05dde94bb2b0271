package org.fluxel.compute;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/** Numbers from a file, which are in single precision whatever the session's. */
public record Singles(float[] values) {
    /** Fills what remains of the target, starting from the value at {@code first}. */
    public void copyTo(int first, FloatBuffer target) {
        target.put(values, first, target.remaining());
    }

    public void copyTo(int first, DoubleBuffer target) {
        for (int i = 0, at = target.position(), count = target.remaining(); i < count; i++) {
            target.put(at + i, values[first + i]);
        }
    }
}
