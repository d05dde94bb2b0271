package org.fluxel.job;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.fluxel.data.Covariance;
import org.fluxel.data.Recording;
import org.fluxel.io.fif.CovarianceReader;
import org.fluxel.io.fif.RecordingReader;

/** Opens a file whose kind is not known beforehand. */
public final class FileContents {
    private FileContents() {}

    /** Hands what the file holds to one of the two consumers. */
    public static void read(Path file, Consumer<Recording> ifRecording, Consumer<Covariance> ifCovariance) {
        if (CovarianceReader.isCovariance(file)) {
            ifCovariance.accept(CovarianceReader.read(file));
        } else {
            ifRecording.accept(RecordingReader.read(file));
        }
    }
}
