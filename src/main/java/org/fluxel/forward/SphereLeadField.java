package org.fluxel.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fluxel.compute.SarvasKernel;
import org.fluxel.compute.Scalar;
import org.fluxel.compute.Session;
import org.fluxel.compute.ShellKernel;
import org.fluxel.compute.Tile;
import org.fluxel.data.Frame;
import org.fluxel.data.ShellModel;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Sphere;
import org.fluxel.data.Vec3;
import org.fluxel.math.Matrix;
import org.jspecify.annotations.Nullable;

/** MEG by Sarvas's formula and EEG by the exact shell series. Kernels work about the centre, in scalp radii. */
public final class SphereLeadField implements LeadField {
    /** Nearer the scalp than this the series needs thousands of terms. */
    public static final double LARGEST_ECCENTRICITY = 0.99;

    private static final double MU0_OVER_4PI = 1e-7;

    private final Sensors sensors;
    private final ShellModel head;
    private final SourceKind kind;
    private final Sphere scalp;
    private final SourcePoints sources;
    private final double[] rowScales;
    private final SarvasKernel coils;
    private final ShellKernel shells;
    private final Matrix referenceWeights;

    public SphereLeadField(Sensors sensors, ShellModel head, SourceKind kind, SourcePoints sources) {
        this.sensors = sensors;
        this.head = head;
        this.kind = kind;
        this.scalp = head.scalp();
        this.sources = sources;
        int meg = sensors.megChannels();
        double area = scalp.radius() * scalp.radius();
        double[] coilWeights = sensors.coils().stream()
                .mapToDouble(coil -> coil.stream()
                        .mapToDouble(point -> point.normal().norm())
                        .sum())
                .toArray();
        this.coils = SarvasKernel.of(IntStream.range(0, coilWeights.length)
                .mapToObj(row -> scaled(sensors.coils().get(row), coilWeights[row]))
                .toList());
        Matrix weights = sensors.referenceWeights();
        this.referenceWeights =
                Matrix.of(meg, weights.columns(), (i, j) -> weights.get(i, j) * coilWeights[meg + j] / coilWeights[i]);
        this.shells = shellKernel(sensors, head, kind);
        double potential =
                1 / (4 * Math.PI * head.conductivities().get(0) * (kind == SourceKind.DIPOLE ? area : scalp.radius()));
        this.rowScales = new double[sensors.channels().size()];
        Arrays.setAll(rowScales, row -> row < meg ? MU0_OVER_4PI * coilWeights[row] / area : potential);
    }

    /** Only electrodes see a source at the centre, and only a dipole. */
    public static boolean isCentreSilent(SourceKind kind, boolean electrodes) {
        return kind == SourceKind.MONOPOLE || !electrodes;
    }

    /** Null if a source at the centre is seen. */
    public @Nullable LeadField nearSilentCentre() {
        return isCentreSilent(kind, !sensors.electrodes().isEmpty()) ? nearCentre() : null;
    }

    /** The lead field a tenth of the radius to each side of the centre. */
    public LeadField nearCentre() {
        List<Vec3<Frame.Head>> points = new ArrayList<>();
        for (double step : new double[] {scalp.radius() / 10, -scalp.radius() / 10}) {
            points.addAll(List.of(new Vec3<>(step, 0, 0), new Vec3<>(0, step, 0), new Vec3<>(0, 0, step)));
        }
        return new SphereLeadField(
                sensors,
                head,
                kind,
                SourcePoints.of(points.stream().map(scalp.centre()::plus).toList()));
    }

    private List<double[]> scaled(List<Sensors.Point> coil, double weight) {
        List<double[]> points = new ArrayList<>();
        for (Sensors.Point point : coil) {
            Vec3<Frame.Head> r = point.position().minus(scalp.centre()).times(1 / scalp.radius());
            Vec3<Frame.Head> n = point.normal().times(1 / weight);
            points.add(new double[] {r.x(), r.y(), r.z(), n.x(), n.y(), n.z()});
        }
        return points;
    }

    /** Taking only an electrode's direction moves it radially onto the scalp. */
    private static ShellKernel shellKernel(Sensors sensors, ShellModel head, SourceKind kind) {
        double[] directions = sensors.electrodes().stream()
                .flatMapToDouble(electrode -> Arrays.stream(
                        electrode.minus(head.scalp().centre()).unit().toArray()))
                .toArray();
        double eccentricity = Math.min(head.relativeRadii().get(0), LARGEST_ECCENTRICITY);
        int degrees = ShellKernel.termsFor(eccentricity, Scalar.DOUBLE.tolerance());
        return ShellKernel.of(kind, directions, ShellTransfer.toScalp(head, degrees + 1));
    }

    @Override
    public int voxels() {
        return sources.count();
    }

    @Override
    public int components() {
        return shells.components();
    }

    @Override
    public double[] rowScales() {
        return rowScales;
    }

    @Override
    public int valuesPerVoxel() {
        return 3 + components() * (coils.rows() + shells.rows());
    }

    @Override
    public Plan prepare(Session session) {
        Session.Field megField = coils.rows() == 0 ? null : session.load(coils);
        Session.Field eegField = shells.rows() == 0 ? null : session.load(shells);
        Tile mixing = referenceWeights.columns() == 0 ? null : session.constant(referenceWeights);
        int meg = sensors.megChannels();
        int rows = coils.rows() + shells.rows();
        return (lane, tileVoxels) -> {
            Tile pointSpace = lane.allocate(3, tileVoxels);
            Tile gainSpace = lane.allocate(rows, components() * tileVoxels);
            return (first, count) -> {
                Tile points = pointSpace.shaped(3, count);
                lane.write(sources.within(scalp, first, count), points);
                Tile gain = gainSpace.shaped(rows, components() * count);
                if (megField != null) {
                    lane.evaluate(megField, points, gain.rowRange(0, coils.rows()));
                }
                if (mixing != null) {
                    lane.multiply(mixing, gain.rowRange(meg, mixing.columns()), gain.rowRange(0, meg), true);
                }
                if (eegField != null) {
                    // The references' rows have served, and the electrodes take their place.
                    lane.evaluate(eegField, points, gain.rowRange(meg, shells.rows()));
                }
                return gain.rowRange(0, channels());
            };
        };
    }
}
