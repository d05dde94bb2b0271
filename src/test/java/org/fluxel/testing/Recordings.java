package org.fluxel.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fluxel.data.Average;
import org.fluxel.data.Channel;
import org.fluxel.data.Recording;
import org.fluxel.data.Setup;
import org.fluxel.io.fif.AverageWriter;
import org.fluxel.io.fif.RecordingReader;
import org.fluxel.math.Matrix;

/** Variations on the simulated recording. */
public final class Recordings {
    private Recordings() {}

    public static Path edited(Path file, UnaryOperator<Setup> setup, UnaryOperator<Matrix> samples) {
        Recording demo = RecordingReader.read(Path.of("test-data/demo-ave.fif"));
        Average average = demo.averages().get(0);
        double[][] changed = samples.apply(Matrix.of(average.samples())).toRows();
        AverageWriter.write(
                file,
                setup.apply(demo.setup()),
                List.of(new Average(average.name(), average.trials(), average.start(), changed)));
        return file;
    }

    public static Path withChannels(Path file, UnaryOperator<Channel> channel) {
        return edited(
                file,
                setup -> setup.withChannels(
                        setup.channels().stream().map(channel).toList()),
                samples -> samples);
    }
}
