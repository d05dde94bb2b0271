package org.fluxel.compute;

import org.fluxel.math.Eigen;
import org.fluxel.math.Matrix;
import org.fluxel.math.Svd;

/** A processor that owns tiles of numbers and works on them where they are. */
public interface Backend extends AutoCloseable {
    /** The name in results: "cpu" or "cuda". */
    String name();

    /** One line for people: the device, or the threads and vector width. */
    String description();

    /** Starts a pass. */
    Session open(Scalar scalar);

    Eigen eigen(Matrix symmetric);

    Svd svd(Matrix matrix);

    /** rows · square⁻¹, by LU. */
    Matrix divide(Matrix rows, Matrix square);

    @Override
    void close();
}
