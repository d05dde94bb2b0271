package org.fluxel.compute;

/** The number type of a session's tiles. */
public enum Scalar {
    FLOAT(Float.BYTES, 1e-7),
    DOUBLE(Double.BYTES, 1e-15);

    private final int bytes;
    private final double tolerance;

    Scalar(int bytes, double tolerance) {
        this.bytes = bytes;
        this.tolerance = tolerance;
    }

    public int bytes() {
        return bytes;
    }

    /** The relative size below which a series' remainder is lost in rounding. */
    public double tolerance() {
        return tolerance;
    }
}
