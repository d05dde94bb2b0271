package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import org.fluxel.data.Average;
import org.fluxel.data.Channel;
import org.fluxel.data.Covariance;
import org.fluxel.data.Listener;
import org.fluxel.data.Setup;
import org.fluxel.io.StagedOutput;
import org.fluxel.io.fif.AverageWriter;
import org.fluxel.io.fif.CovarianceWriter;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;

/** Saves the averages about events and their noise covariance as FIF. */
public record AverageJob(RecordingSettings recording, ChannelSettings channels, Path out, boolean overwrite) {
    /** Returns one line for the user. */
    public String run(Listener listener) {
        Path covarianceOut = AverageFiles.covarianceBeside(out);
        try (Input input = Input.open(recording.file(), recording.input(), listener);
                StagedOutput averageFile = StagedOutput.file(out, overwrite);
                StagedOutput covarianceFile = StagedOutput.file(covarianceOut, overwrite)) {
            if (input.source() == null) {
                throw new InputException(recording.file() + " holds averages already.");
            }
            Setup setup = input.placed(listener);
            List<Channel> used = channels.pick(setup, recording.file(), channel -> !channel.bad());
            Averaging.Averaged averaged = Averaging.of(input, setup, used, recording, listener);
            Covariance noise = averaged.noise();
            if (noise == null) {
                throw new InputException(
                        "The trials have too little baseline to estimate the noise. Give a longer --epoch"
                                + " or --baseline.");
            }
            // What was left out of the noise and the rejection must not be used later.
            Setup saved = setup.withChannels(setup.channels().stream()
                    .map(c -> c.sensorType() != null && !used.contains(c) ? c.markedBad() : c)
                    .toList());
            AverageWriter.write(
                    averageFile.path(),
                    saved,
                    averaged.averages().stream()
                            .map(average -> lessBaseline(average, setup))
                            .toList());
            CovarianceWriter.write(covarianceFile.path(), noise);
            covarianceFile.commit();
            averageFile.commit();
            return "Wrote the average to " + out + ", and the noise covariance to " + covarianceOut;
        }
    }

    private Average lessBaseline(Average average, Setup setup) {
        TimeAxis.Span span = Response.baseline(
                new TimeAxis(average.start(), setup.samplingRate(), average.length()), recording, Listener.SILENT);
        return span == null || !recording.subtractBaseline()
                ? average
                : new Average(
                        average.name(),
                        average.trials(),
                        average.start(),
                        Response.lessMean(Matrix.of(average.samples()), span).toRows());
    }
}
