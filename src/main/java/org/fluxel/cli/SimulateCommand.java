package org.fluxel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fluxel.data.Dipole;
import org.fluxel.data.Listener;
import org.fluxel.data.Vec3;
import org.fluxel.job.SimulateJob;
import org.fluxel.job.SimulatedNoise;
import org.fluxel.job.SimulatedSensors;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Make a recording of known dipoles with noise, and its noise covariance.",
        footer = {
            "%nExamples:",
            "  fluxel simulate --dipole=-50,0,60:0,40,0 --out sim-ave.fif",
            "  fluxel simulate --dipole=30,20,70:0,0,20:150,100,10 --layout eeg128 --out burst-ave.fif",
            "  fluxel simulate --dipole=0,-40,60:30,0,0 --like my-ave.fif --noise-cov my-cov.fif \\",
            "    --out like-ave.fif"
        })
final class SimulateCommand extends JobCommand {
    private static final List<Double> DEFAULT_COURSE = List.of(100.0, 40.0);

    @Option(
            names = "--dipole",
            required = true,
            paramLabel = "DIPOLE",
            description = "X,Y,Z:QX,QY,QZ[:PEAK,WIDTH[,HZ]]. The position in mm, head frame; the moment in nAm;"
                    + " a Gaussian pulse's peak and width at half height in ms (default: 100,40);"
                    + " and the frequency of a burst. Repeat for more dipoles.")
    List<String> dipoles = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "NAME-ave.fif. The covariance goes to NAME-cov.fif.")
    Path out;

    @Option(names = "--overwrite", description = "Replace an earlier result.")
    boolean overwrite;

    @Option(
            names = "--layout",
            split = ",",
            paramLabel = "NAME",
            description = "helmet (306 MEG channels), eegN (a cap of N electrodes) or both. Default: helmet,eeg64.")
    List<String> layouts = new ArrayList<>();

    @Option(names = "--like", paramLabel = "RECORDING", description = "Take the sensors and the head from this file.")
    @Nullable
    Path like;

    @Option(names = "--window", paramLabel = "START:END", description = "In ms. Default: -100:300.")
    String window = ":";

    @Option(names = "--rate", paramLabel = "HZ", description = "Default: 500, or that of --like.")
    @Nullable
    Double samplingRate;

    @Option(
            names = "--noise-cov",
            paramLabel = "FILE",
            description = "The covariance of one trial's noise. Default: independent channels.")
    @Nullable
    Path noiseCovariance;

    @Option(
            names = "--noise-scale",
            paramLabel = "FACTOR",
            description = "Multiplies the noise; 0 for none. Default: 1.")
    double noiseScale = 1;

    @Option(names = "--trials", paramLabel = "N", description = "How many trials are averaged. Default: 100.")
    int trials = 100;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same noise. Default: 0.")
    long seed;

    @Mixin
    ChannelOptions channels;

    @Mixin
    HeadOptions head;

    @Override
    String run(Listener listener) {
        return new SimulateJob(
                        dipoles.stream().map(SimulateCommand::dipole).toList(),
                        new SimulatedSensors(layouts, like, channels.settings(), samplingRate),
                        head.settings(),
                        new SimulatedNoise(noiseCovariance, noiseScale, trials, seed),
                        Arguments.times("--window", window),
                        out,
                        overwrite)
                .run(listener);
    }

    private static Dipole dipole(String text) {
        List<List<Double>> parts = Stream.of(text.split(":", -1))
                .map(part -> Arguments.numbers("--dipole", part))
                .toList();
        List<Integer> sizes = parts.stream().map(List::size).toList();
        if (!List.of(List.of(3, 3), List.of(3, 3, 2), List.of(3, 3, 3)).contains(sizes)) {
            throw new InputException("--dipole takes X,Y,Z:QX,QY,QZ[:PEAK,WIDTH[,HZ]] in mm, nAm, ms and Hz,"
                    + " such as --dipole=-50,0,60:0,40,0:100,40, not '" + text + "'.");
        }
        List<Double> at = parts.get(0);
        List<Double> moment = parts.get(1);
        List<Double> course = parts.size() == 3 ? parts.get(2) : DEFAULT_COURSE;
        return new Dipole(
                Vec3.ofMillimetres(at.get(0), at.get(1), at.get(2)),
                new Vec3<>(moment.get(0) / 1e9, moment.get(1) / 1e9, moment.get(2) / 1e9),
                course.get(0) / 1000,
                course.get(1) / 1000,
                course.size() == 3 ? course.get(2) : 0);
    }
}
