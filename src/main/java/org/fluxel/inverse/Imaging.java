package org.fluxel.inverse;

import org.fluxel.compute.Scalar;
import org.fluxel.model.Reduction;

/** A method that has been fitted to some conditions and can now image them. */
public interface Imaging extends AutoCloseable {
    Scalar scalar();

    /** A condition's filter, and how well its image explains its data. It costs no pass. */
    Solution solution(int condition);

    /** The pass that images every condition. It can run until this is closed. */
    ImagePass images(Reduction reduction, boolean vectors);

    @Override
    default void close() {}
}
