package org.fluxel.job;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.fluxel.compute.Engine;
import org.fluxel.data.Average;
import org.fluxel.data.Channel;
import org.fluxel.data.Covariance;
import org.fluxel.data.Dipole;
import org.fluxel.data.Listener;
import org.fluxel.data.Setup;
import org.fluxel.data.TimeRange;
import org.fluxel.io.StagedOutput;
import org.fluxel.io.fif.AverageWriter;
import org.fluxel.io.fif.CovarianceReader;
import org.fluxel.io.fif.CovarianceWriter;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.fluxel.simulate.Noise;
import org.fluxel.simulate.Signal;
import org.jspecify.annotations.Nullable;

/** Writes the average that dipoles and noise would give, and beside it the noise's true covariance. */
public record SimulateJob(
        List<Dipole> dipoles,
        SimulatedSensors sensors,
        HeadSettings head,
        SimulatedNoise noise,
        TimeRange window,
        Path out,
        boolean overwrite) {
    private static final TimeRange DEFAULT_WINDOW = TimeRange.ofMilliseconds(-100, 300);
    private static final double LONGEST_TIME = 1000;
    private static final long MOST_VALUES = 10_000_000;

    /** Returns one line for the user. */
    public String run(Listener listener) {
        Path covarianceOut = AverageFiles.covarianceBeside(out);
        AverageFiles.refuseToReplace(sensors.like(), out);
        AverageFiles.refuseToReplace(noise.covariance(), covarianceOut);
        Covariance stored = noise.covariance() == null ? null : CovarianceReader.read(noise.covariance());
        Setup setup = sensors.setup(head, stored, listener);
        List<Channel> channels =
                setup.channels().stream().filter(c -> c.sensorType() != null).toList();
        double[] times = times(setup);
        checkDipoles(times, setup.samplingRate(), listener);
        Forward forward = Forward.of(sensors.source(), setup, channels, head, listener);
        try (StagedOutput averageFile = StagedOutput.file(out, overwrite);
                StagedOutput covarianceFile = StagedOutput.file(covarianceOut, overwrite);
                Engine engine = Backends.open(ComputeSettings.defaults(), listener)) {
            Noise trial = trialNoise(stored, channels, engine);
            Matrix leadField = forward.at(dipoles.stream().map(Dipole::position).toList(), engine);
            Matrix samples = Signal.of(leadField, dipoles, times)
                    .plus(trial.draw(times.length, noise.seed()).times(noise.amplitudeInAverage()));
            // The compensation is in the MEG channels already; the references are there for their geometry.
            double[][] rows = Arrays.copyOf(samples.toRows(), setup.channels().size());
            Arrays.fill(rows, channels.size(), rows.length, new double[times.length]);
            AverageWriter.write(
                    averageFile.path(), setup, List.of(new Average("Simulated", noise.trials(), times[0], rows)));
            CovarianceWriter.write(
                    covarianceFile.path(),
                    new Covariance(
                            forward.sensors().names(),
                            trial.covariance().times(noise.varianceFactor()).toRows(),
                            List.of(),
                            stored == null ? List.of() : stored.projectors(),
                            stored == null ? 0 : stored.degreesOfFreedom()));
            covarianceFile.commit();
            averageFile.commit();
        }
        return "Wrote " + times.length + " samples of " + setup.channels().size() + " channels to " + out
                + ", and the noise covariance to " + covarianceOut;
    }

    private Noise trialNoise(@Nullable Covariance stored, List<Channel> channels, Engine engine) {
        if (stored == null || noise.covariance() == null) {
            return Noise.white(channels);
        }
        return Noise.coloured(StoredNoise.pick(stored, noise.covariance(), channels), engine);
    }

    private double[] times(Setup setup) {
        double start = Double.isInfinite(window.start()) ? DEFAULT_WINDOW.start() : window.start();
        double end = Double.isInfinite(window.end()) ? DEFAULT_WINDOW.end() : window.end();
        Limits.between("The start of --window (in ms)", 1000 * start, -1000 * LONGEST_TIME, 1000 * LONGEST_TIME);
        Limits.between("The end of --window (in ms)", 1000 * end, 1000 * start, 1000 * LONGEST_TIME);
        double rate = setup.samplingRate();
        long first = Math.round(start * rate);
        long last = Math.round(end * rate);
        if (last - first >= MOST_VALUES / setup.channels().size()) {
            throw new InputException("An average of " + (last - first + 1) + " samples is too long for "
                    + setup.channels().size() + " channels. Shorten --window or lower --rate.");
        }
        return LongStream.rangeClosed(first, last)
                .mapToDouble(sample -> sample / rate)
                .toArray();
    }

    private void checkDipoles(double[] times, double rate, Listener listener) {
        for (Dipole dipole : dipoles) {
            double distance = dipole.position().norm();
            if (distance > 0 && distance < 2e-4) {
                throw new InputException("The position in --dipole looks like metres. Give it in millimetres.");
            }
            if (dipole.moment().norm() != 0) {
                Limits.between(
                        "The moment in --dipole (in nAm)", 1e9 * dipole.moment().norm(), 1e-3, 1e6);
            }
            Limits.between(
                    "The peak in --dipole (in ms)", 1000 * dipole.peak(), -1000 * LONGEST_TIME, 1000 * LONGEST_TIME);
            Limits.between(
                    "The width in --dipole (in ms, at least one sample)", 1000 * dipole.width(), 1000 / rate, 1e9);
            Limits.between(
                    "The frequency in --dipole (in Hz, up to half the sampling rate)", dipole.frequency(), 0, rate / 2);
            if (dipole.peak() < times[0] - 1 / rate || dipole.peak() > times[times.length - 1] + 1 / rate) {
                listener.warn("The dipole at " + dipole.position().inMillimetres() + " peaks outside --window.");
            }
        }
    }
}
