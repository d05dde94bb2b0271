package org.fluxel.job;

import java.nio.file.Path;
import org.fluxel.model.InputException;
import org.fluxel.model.Reduction;

/** What goes into the result folder. */
public record OutputSettings(Path folder, boolean overwrite, Reduction reduction, boolean vectors, boolean compress) {
    public OutputSettings {
        if (vectors && reduction != Reduction.NONE) {
            throw new InputException(
                    "--vectors cannot be combined with --reduce, which leaves no direction. Use --at for one sample.");
        }
    }
}
