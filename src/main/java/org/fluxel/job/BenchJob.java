package org.fluxel.job;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.fluxel.compute.Backend;
import org.fluxel.compute.Engine;
import org.fluxel.compute.Scalar;
import org.fluxel.compute.cpu.CpuBackend;
import org.fluxel.data.Listener;
import org.fluxel.forward.LeadField;
import org.fluxel.forward.SensitivityPass;
import org.fluxel.inverse.InverseOperator;
import org.fluxel.inverse.Problem;
import org.fluxel.inverse.Recipe;
import org.fluxel.inverse.Whitener;
import org.fluxel.math.Matrix;
import org.fluxel.model.Method;
import org.fluxel.model.Reduction;

/** Times the stages of imaging the demo's recording on each back end, and compares their results. */
public final class BenchJob {
    private static final double TOLERANCE = 1e-3;
    private static final double WARM_UP_SPACING = 0.012;
    private static final double DEPTH = 0.8;

    /** The table and verdict for people, and whether nothing disagreed. */
    public record Outcome(String text, boolean agreed) {}

    private record Stage(String name, double seconds, Matrix result) {}

    private record Run(String backend, String description, List<Stage> stages) {}

    private final Measurement measurement;
    private final HeadVoxels model;
    private final HeadVoxels coarse;
    private final Scalar scalar;

    private BenchJob(GridSettings grid, Scalar scalar) {
        RecordingSettings recording = DemoJob.recording();
        this.measurement = Measurement.read(recording, new ChannelSettings(Set.of(), List.of()), Listener.SILENT);
        HeadSettings head = new HeadSettings(null, null, null, null, null);
        Head sphere = Head.of(
                recording.file(),
                measurement.setup(),
                measurement.channels(),
                head,
                AnatomySettings.NONE,
                1,
                Listener.SILENT);
        this.model = HeadVoxels.of(sphere, head, grid, AnatomySettings.NONE, Listener.SILENT);
        GridSettings warmUp = new GridSettings(Math.max(WARM_UP_SPACING, grid.usedSpacing()), null, null);
        this.coarse = HeadVoxels.of(sphere, head, warmUp, AnatomySettings.NONE, Listener.SILENT);
        this.scalar = scalar;
    }

    public static Outcome run(GridSettings grid, ComputeSettings compute, Listener listener) {
        BenchJob job = new BenchJob(grid, Objects.requireNonNullElse(compute.scalar(), Scalar.FLOAT));
        List<Run> runs = new ArrayList<>();
        // No self-check: a wrong GPU must show in the table, and not be passed over.
        Backends.gpu(compute, false, listener).ifPresent(gpu -> runs.add(job.on(gpu, listener)));
        runs.add(0, job.on(CpuBackend.tuned(compute.threads(), listener), listener));
        return job.report(runs);
    }

    private Run on(Backend backend, Listener listener) {
        try (Engine engine = new Engine(backend, null, listener)) {
            // Java's compiler and NVRTC do their work here, outside the times.
            stages(coarse, engine);
            return new Run(backend.name(), backend.description(), stages(model, engine));
        }
    }

    private List<Stage> stages(HeadVoxels voxels, Engine engine) {
        LeadField gains = voxels.field(voxels.head().solve(engine));
        List<Stage> stages = new ArrayList<>();
        long start = System.nanoTime();
        Whitener whitener = measurement.whitener(measurement.projector(engine), engine, Listener.SILENT);
        // Eigenvectors are fixed only up to sign, and this product does not depend on it.
        stages.add(
                new Stage("whiten", since(start), whitener.matrix().transposed().times(whitener.matrix())));

        start = System.nanoTime();
        FloatBuffer sensitivity = FloatBuffer.allocate(gains.voxels());
        engine.run(new SensitivityPass(gains), scalar, sensitivity::put);
        stages.add(new Stage("lead field", since(start), row(sensitivity)));

        start = System.nanoTime();
        Response response = measurement.responses().get(0);
        InverseOperator operator = InverseOperator.prepare(
                new Problem(
                        voxels.grid(),
                        gains,
                        null,
                        whitener,
                        List.of(new Problem.Data(response.inWindow(), response.trials()))),
                new Recipe(
                        Method.DSPM,
                        DEPTH,
                        RegularisationSettings.DEFAULT.forRank(whitener.rank()),
                        scalar,
                        Recipe.Workspace.NONE),
                engine);
        double[] spectrum = operator.solution(0).eigenvalues();
        stages.add(new Stage("gram", since(start), new Matrix(1, spectrum.length, spectrum)));

        start = System.nanoTime();

        FloatBuffer image = FloatBuffer.allocate(gains.voxels());
        engine.run(
                operator.images(Reduction.RMS, false),
                scalar,
                slabs -> image.put(slabs.get(0).values()));
        stages.add(new Stage("image", since(start), row(image)));
        return stages;
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static Matrix row(FloatBuffer values) {
        return Matrix.of(1, values.capacity(), (i, j) -> values.get(j));
    }

    private Outcome report(List<Run> runs) {
        StringBuilder text = new StringBuilder(format(
                "dSPM of %d channels, %d voxels and %d samples, in %s precision\n",
                measurement.channels().size(),
                model.grid().voxels(),
                measurement.responses().get(0).window().count(),
                scalar == Scalar.FLOAT ? "single" : "double"));
        runs.forEach(run -> text.append(format("%-6s%s\n", run.backend(), run.description())));
        text.append(format("\n%-12s", "stage"));
        runs.forEach(run -> text.append(format("%10s", run.backend() + " (s)")));
        text.append(runs.size() > 1 ? "  difference\n" : "\n");
        boolean agreed = true;
        List<Stage> reference = runs.get(0).stages();
        for (int i = 0; i < reference.size(); i++) {
            text.append(format("%-12s", reference.get(i).name()));
            for (Run run : runs) {
                text.append(format("%10.3f", run.stages().get(i).seconds()));
            }
            for (Run run : runs.subList(1, runs.size())) {
                double difference = difference(
                        run.stages().get(i).result(), reference.get(i).result());
                agreed &= difference <= TOLERANCE;
                text.append(format("%12.1e", difference));
            }
            text.append('\n');
        }
        if (runs.stream().anyMatch(run -> run.description().contains("host rig"))) {
            text.append("\nThe cuda times are those of the host rig on the CPU, not a GPU's.");
        }
        return new Outcome(text + "\n" + verdict(runs.size(), agreed), agreed);
    }

    private static String verdict(int backends, boolean agreed) {
        if (backends == 1) {
            return "Only the CPU ran, so nothing was compared. See 'fluxel devices'.";
        }
        return agreed
                ? "PASS: the back ends agree within " + TOLERANCE + "."
                : "FAIL: the back ends differ by more than " + TOLERANCE + ". Use --backend cpu on this machine.";
    }

    /** Relative, in the 2-norm. A whitener of another rank gives another shape. */
    private static double difference(Matrix actual, Matrix expected) {
        return actual.columns() == expected.columns()
                ? actual.minus(expected).norm() / expected.norm()
                : Double.POSITIVE_INFINITY;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
