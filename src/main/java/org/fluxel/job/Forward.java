package org.fluxel.job;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fluxel.compute.Engine;
import org.fluxel.data.Channel;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Listener;
import org.fluxel.data.Setup;
import org.fluxel.data.ShellModel;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Space;
import org.fluxel.data.Sphere;
import org.fluxel.data.Transform;
import org.fluxel.data.Vec3;
import org.fluxel.forward.CoilCatalogue;
import org.fluxel.forward.GainPass;
import org.fluxel.forward.Sensors;
import org.fluxel.forward.SourcePoints;
import org.fluxel.forward.SphereFit;
import org.fluxel.forward.SphereLeadField;
import org.fluxel.io.coildef.CoilDefReader;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** A recording's sensors about a head model, checked to fit each other. It makes lead fields. */
public record Forward(Sensors sensors, ShellModel head, Space space, boolean radiusKnown) {
    private static final double TYPICAL_RADIUS = 0.09;
    private static final double GRID_MARGIN = 0.005;

    /** For MEG and EEG channels of the setup; lead fields have the rows of {@code sensors().channels()}. */
    public static Forward of(Path file, Setup setup, List<Channel> channels, HeadSettings settings, Listener listener) {
        boolean eeg = channels.stream().anyMatch(channel -> channel.kind() == Channel.Kind.EEG);
        boolean meg = channels.stream().anyMatch(channel -> channel.kind() == Channel.Kind.MEG);
        Space space = meg && setup.deviceToHead() == null ? Space.DEVICE : Space.HEAD;
        if (space == Space.DEVICE && settings.origin() == null) {
            throw new InputException(
                    file + " has no head position (device-to-head transform), so the MEG sensors cannot be placed."
                            + "\nGive the head's centre in the device frame, such as --origin=0,0,0,"
                            + " to work in that frame.");
        }
        CoilCatalogue catalogue = CoilCatalogue.builtIn();
        if (settings.coilDefinitions() != null) {
            catalogue = catalogue.with(CoilDefReader.read(settings.coilDefinitions()));
        }
        Sensors sensors = Sensors.of(
                setup, channels, Objects.requireNonNullElse(setup.deviceToHead(), Transform.identity()), catalogue);
        if (space == Space.DEVICE) {
            if (eeg) {
                throw new InputException(file + " has no head position, so its MEG and EEG sensors share no frame."
                        + "\nUse --sensors meg or --sensors eeg.");
            }
            listener.warn("The recording has no head position: --origin and all results are in the device frame.");
        }
        boolean radiusKnown = settings.radius() != null
                || settings.origin() == null
                || eeg
                || (space == Space.HEAD && SphereFit.hasPoints(setup));
        Forward forward = new Forward(
                sensors, settings.shellModel(scalp(setup, settings, radiusKnown, listener)), space, radiusKnown);
        forward.checkElectrodes();
        return forward;
    }

    private static Sphere scalp(Setup setup, HeadSettings settings, boolean radiusKnown, Listener listener) {
        Vec3<Frame.Head> origin = settings.origin();
        if (origin != null && settings.radius() != null) {
            return new Sphere(origin, settings.radius());
        }
        if (origin != null && !radiusKnown) {
            listener.note(
                    "No head shape to fit: taking a scalp radius of 90 mm, which MEG lead fields do not depend on.");
            return new Sphere(origin, TYPICAL_RADIUS);
        }
        Sphere fitted =
                origin == null ? SphereFit.fit(setup) : new Sphere(origin, SphereFit.radiusAbout(setup, origin));
        Sphere scalp = new Sphere(fitted.centre(), Objects.requireNonNullElse(settings.radius(), fitted.radius()));
        listener.note("Fitted head: centre " + scalp.centre().inMillimetres() + ", radius "
                + millimetres(scalp.radius()) + ".");
        return scalp;
    }

    /** Electrodes are moved radially onto the scalp, which would hide positions in a wrong unit or frame. */
    private void checkElectrodes() {
        for (int i = 0; i < sensors.electrodes().size(); i++) {
            double distance =
                    sensors.electrodes().get(i).minus(head.scalp().centre()).norm();
            if (!(distance > 0.4 * head.scalp().radius()
                    && distance < 2 * head.scalp().radius())) {
                throw new InputException(
                        "Electrode " + sensors.names().get(sensors.megChannels() + i) + " is " + millimetres(distance)
                                + " from the centre of a head of radius "
                                + millimetres(head.scalp().radius())
                                + ".\nCheck --origin, --head-radius and the electrodes' units,"
                                + " or leave it out with --bads.");
            }
        }
    }

    /** The settings as they were used, for a summary. */
    Map<String, @Nullable Object> describe(HeadSettings settings) {
        return describe(head, Summaries.absolute(settings.coilDefinitions()));
    }

    /** A head that is not made of spheres has the same fields, all null. */
    static Map<String, @Nullable Object> describe(@Nullable ShellModel head, @Nullable String coilFile) {
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put(
                "origin_mm",
                head == null
                        ? null
                        : Arrays.stream(head.scalp().centre().times(1000).toArray())
                                .map(Limits::rounded)
                                .toArray());
        used.put(
                "head_radius_mm",
                head == null ? null : Limits.rounded(head.scalp().radius() * 1000));
        used.put("shells", head == null ? null : head.relativeRadii());
        used.put("conductivities", head == null ? null : head.conductivities());
        used.put("coil_def", coilFile);
        return used;
    }

    static String inWords(Sphere scalp) {
        return "sphere at " + scalp.centre().inMillimetres() + ", radius " + millimetres(scalp.radius());
    }

    double gridRadius(GridSettings settings) {
        return Objects.requireNonNullElse(settings.radius(), head.brainRadius() - GRID_MARGIN);
    }

    /** The voxels of a ball about the centre. */
    Grid grid(GridSettings settings) {
        checkReach(gridRadius(settings), "The grid reaches", "Lower --grid-radius");
        Grid grid = Grid.ball(new Sphere(head.scalp().centre(), gridRadius(settings)), settings.usedSpacing(), space);
        if (grid.voxels() == 0) {
            throw new InputException("The grid holds no voxel. Lower --spacing or raise --grid-radius.");
        }
        return grid;
    }

    SourceModel model(HeadSettings headSettings, GridSettings settings) {
        Grid grid = grid(settings);
        Map<String, @Nullable Object> used = describe(headSettings);
        used.putAll(SourceModel.describe(grid, gridRadius(settings), settings.usedSources()));
        SphereLeadField field = field(settings.usedSources(), SourcePoints.of(grid));
        return new SourceModel(grid, field, field.nearSilentCentre(), head.scalp(), inWords(head.scalp()), used);
    }

    SphereLeadField field(SourceKind kind, SourcePoints points) {
        if (kind == SourceKind.MONOPOLE && sensors.megChannels() > 0) {
            throw new InputException(
                    "Monopoles model EEG only: MEG cannot see them. Add --sensors eeg, or use --sources dipole.");
        }
        return new SphereLeadField(sensors, head, kind, points);
    }

    /** The lead field in SI units, as [channel][3 · point + moment]. */
    public Matrix at(List<Vec3<Frame.Head>> points, Engine engine) {
        for (Vec3<Frame.Head> point : points) {
            double distance = point.minus(head.scalp().centre()).norm();
            checkReach(distance, "The point " + point.inMillimetres() + " lies", "Move it inwards");
        }
        return GainPass.whole(field(SourceKind.DIPOLE, SourcePoints.of(points)), engine);
    }

    private void checkReach(double distance, String subject, String remedy) {
        String reach = subject + " " + millimetres(distance) + " from the centre, ";
        double nearestCoil = sensors.nearestCoil(head.scalp().centre());
        if (distance >= nearestCoil) {
            throw new InputException(reach + "but there are MEG sensors at " + millimetres(nearestCoil)
                    + "; sensors must lie outside all sources.\n" + remedy + ", or check --origin.");
        }
        double brain = Math.min(
                head.brainRadius(),
                SphereLeadField.LARGEST_ECCENTRICITY * head.scalp().radius());
        if (radiusKnown && distance > brain * (1 + 1e-9)) {
            throw new InputException(reach + "outside the brain shell, which ends at " + millimetres(brain) + ".\n"
                    + remedy + ", or check --head-radius and --shells.");
        }
    }

    private static String millimetres(double metres) {
        return Math.round(metres * 1e4) / 10.0 + " mm";
    }
}
