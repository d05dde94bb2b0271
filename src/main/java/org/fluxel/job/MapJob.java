package org.fluxel.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.fluxel.data.Frame;
import org.fluxel.data.Icosphere;
import org.fluxel.data.Listener;
import org.fluxel.data.Mesh;
import org.fluxel.data.SelectionRule;
import org.fluxel.data.ShellModel;
import org.fluxel.data.Sphere;
import org.fluxel.data.SurfaceMap;
import org.fluxel.forward.Sensors;
import org.fluxel.forward.SourcePoints;
import org.fluxel.harmonic.Continuation;
import org.fluxel.harmonic.CorticalMap;
import org.fluxel.harmonic.Cover;
import org.fluxel.harmonic.HarmonicBasis;
import org.fluxel.harmonic.HarmonicDesign;
import org.fluxel.inverse.DenseInverse;
import org.fluxel.inverse.Problem;
import org.fluxel.inverse.Solution;
import org.fluxel.io.ResultFiles;
import org.fluxel.io.gifti.MapFiles;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.fluxel.report.MapReport;
import org.jspecify.annotations.Nullable;

/**
 * Carries a recording's field or potential to another sphere.
 *
 * @param radius in metres; null for the brain shell's
 * @param frequency in Hz
 */
public record MapJob(
        SphereJob sphere,
        @Nullable Double radius,
        Kernel kernel,
        double frequency,
        RegularisationSettings regularisation) {
    private static final int DIVISIONS = 4;
    private static final int MOST_SAMPLES = 1000;
    private static final int BYTES_PER_ROW = 100;

    /** The choices of {@code --kernel}. */
    public enum Kernel {
        HARMONIC,
        POISSON
    }

    private record Plan(DenseInverse fit, MapQuantity before, List<MapQuantity> after) {}

    public MapJob {
        if (radius != null) {
            Limits.millimetres("--to-radius", radius, 20, 1000);
        }
        Limits.between("--frequency (in Hz)", frequency, 0, 1e6);
    }

    /** Returns the text for the user. */
    public String run(Listener listener) {
        return sphere.run("map", null, this::map, listener);
    }

    private Plan magnetic(SphereJob.Study study, Sphere target) {
        Sensors sensors = study.forward().sensors();
        Continuation step = new Continuation(sensors, target, Continuation.Kernel.valueOf(kernel.name()));
        Complex wave = Continuation.waveNumber(
                frequency, study.forward().head().conductivities().get(0));
        if (frequency > 0) {
            Complex change = step.atTarget(1, wave)
                    .divide(step.atTarget(1, Complex.ZERO))
                    .subtract(1);
            study.journal()
                    .note(String.format(
                            Locale.ROOT,
                            "At %s Hz the map differs from the static one by at most %.1e in phase and %.1e"
                                    + " in quadrature. The map is the part in phase.",
                            Limits.plain(frequency),
                            Math.abs(change.getReal()),
                            Math.abs(change.getImaginary())));
        }
        if (kernel == Kernel.POISSON && target.radius() < step.sensorRadius()) {
            study.journal()
                    .warn("--kernel poisson smooths the sensors' map. It is not the field at "
                            + Forward.millimetres(target.radius()) + ".");
        }
        return new Plan(
                step.fit(sensors, study.whitener(), study.engine()),
                MapQuantity.radialField("Radial field at the sensors", step.sensorRadius(), step::atSensors),
                List.of(MapQuantity.radialField(
                        kernel == Kernel.POISSON ? "Poisson integral" : "Radial field",
                        target.radius(),
                        l -> step.atTarget(l, wave).getReal())));
    }

    private Plan electric(SphereJob.Study study, Sphere target) {
        ShellModel head = study.forward().head();
        if (kernel != Kernel.HARMONIC || frequency != 0) {
            throw new InputException("--kernel and --frequency are for MEG. Leave them out for EEG.");
        }
        if (target.radius() > head.scalp().radius() * (1 + 1e-12)) {
            throw new InputException(
                    "--to-radius " + Forward.millimetres(target.radius()) + " is outside the scalp, at "
                            + Forward.millimetres(head.scalp().radius()) + ". Leave it out for the cortex.");
        }
        if (target.radius() > head.brainRadius() * 1.001) {
            study.journal()
                    .warn("--to-radius lies above the cortex, which is at " + Forward.millimetres(head.brainRadius())
                            + ".");
        }
        return new Plan(
                CorticalMap.fit(study.forward().sensors(), head, target.radius(), study.whitener(), study.engine()),
                MapQuantity.potential(
                        "Potential on the scalp", head, head.scalp().radius()),
                List.of(
                        MapQuantity.potential("Potential", head, target.radius()),
                        MapQuantity.normalCurrent(head, target.radius())));
    }

    private SphereJob.Made map(SphereJob.Study study) {
        ShellModel head = study.forward().head();
        Sphere target = new Sphere(head.scalp().centre(), Objects.requireNonNullElse(radius, head.brainRadius()));
        Mesh<Frame.Head> mesh = Icosphere.about(target, DIVISIONS);
        double[] times = study.times();
        if (times.length > MOST_SAMPLES) {
            throw new InputException("A map holds at most " + MOST_SAMPLES + " samples. Shorten --window.");
        }
        study.staged()
                .requireSpace(
                        (long) BYTES_PER_ROW * times.length * mesh.vertices().size(), "Shorten --window.");
        if (target.radius() < head.brainRadius() * 0.999) {
            study.journal()
                    .note("The sphere lies inside the brain. The map holds only if every source is deeper still.");
        }
        Plan plan = study.isMeg() ? magnetic(study, target) : electric(study, target);
        RegularisationSettings chosen = regularisation.orBy(SelectionRule.DISCREPANCY);
        Problem.Data data =
                new Problem.Data(study.response().inWindow(), study.response().trials());
        Solution solution = plan.fit.solve(data, chosen.forRank(study.whitener().rank()));
        ImageWarnings.ofSelection(solution, study.subject(), study.journal());
        Matrix coefficients =
                plan.fit.unknowns(solution.filter(), data.samples()).transposed();
        HarmonicBasis basis = new HarmonicBasis(SourcePoints.of(mesh.vertices()), target, HarmonicDesign.DEGREE);
        Cover cover = Cover.of(study.forward().sensors(), target.centre());
        SurfaceMap map = new SurfaceMap(
                mesh,
                target.centre(),
                cover.sites(),
                mesh.vertices().stream()
                        .map(vertex -> cover.includes(vertex.minus(target.centre())))
                        .toList(),
                times,
                plan.after.stream()
                        .map(quantity -> layer(quantity, basis, coefficients, study))
                        .toList());
        Path folder = study.staged().path();
        MapFiles.write(folder.resolve(ResultFiles.MAP_TABLE), folder.resolve(ResultFiles.MAP_SURFACE), map);

        int shown = study.strongest();
        Map<String, String> facts = study.facts();
        facts.put("Explained", Math.round(100 * solution.fit().explained()) + "% of the whitened data");
        new MapReport(
                        "Map of " + study.response().name(),
                        facts,
                        study.journal().warnings(),
                        map,
                        layer(plan.before, basis, coefficients, study),
                        shown,
                        study.forward().space(),
                        study.traces(),
                        ImageReports.regularisation(solution))
                .write(folder.resolve(ResultFiles.REPORT));

        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("vertices", mesh.vertices().size());
        fields.put("explained_percent", 100 * solution.fit().explained());
        fields.put("regularization", ImageSummary.regularisation(solution));
        Map<String, @Nullable Object> settings = new LinkedHashMap<>(chosen.describe());
        settings.put("to_radius_mm", Limits.rounded(1000 * target.radius()));
        settings.put("kernel", study.isMeg() ? Summaries.word(kernel) : null);
        settings.put("frequency_hz", study.isMeg() ? frequency : null);
        return new SphereJob.Made(
                fields,
                settings,
                List.of(ResultFiles.MAP_TABLE, ResultFiles.MAP_SURFACE),
                "Mapped the " + (study.isMeg() ? "radial field" : "potential and the outward current") + " at "
                        + Forward.millimetres(target.radius()) + " from the centre.");
    }

    private static SurfaceMap.Layer layer(
            MapQuantity quantity, HarmonicBasis basis, Matrix coefficients, SphereJob.Study study) {
        return new SurfaceMap.Layer(
                quantity.column(),
                quantity.title() + ", " + Math.round(1000 * quantity.radius()) + " mm",
                quantity.unit(),
                quantity.on(basis, coefficients, study.engine()).toRows());
    }
}
