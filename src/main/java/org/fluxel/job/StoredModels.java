package org.fluxel.job;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxel.compute.Engine;
import org.fluxel.data.Box;
import org.fluxel.data.Channel;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Listener;
import org.fluxel.data.Mesh;
import org.fluxel.data.ShellModel;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Space;
import org.fluxel.data.Sphere;
import org.fluxel.data.Transform;
import org.fluxel.data.Vec3;
import org.fluxel.forward.LeadField;
import org.fluxel.forward.SphereFit;
import org.fluxel.forward.StoredLeadField;
import org.fluxel.io.fif.AnatomyReader;
import org.fluxel.io.fif.ForwardFile;
import org.fluxel.io.lead.LeadHeader;
import org.fluxel.io.lead.LeadStore;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** Takes the voxels and their lead field from a file. Head and grid flags must agree with it. */
record StoredModels(Path file, Measurement measurement, HeadSettings head, GridSettings grid, AnatomySettings anatomy) {
    /** In metres: a value copied from a note or a summary counts as equal. */
    private static final double SAME_LENGTH = 1e-6;

    /** The file stays open as long as the resources. */
    SourceModel open(Resources resources, Listener listener) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        SourceModel model = name.endsWith(".fif") || name.endsWith(".fif.gz")
                ? of(resources.add(ForwardFile.open(file), ForwardFile::close))
                : of(resources.add(LeadStore.open(file), LeadStore::close));
        agree("--sources", grid.sources() == null || grid.sources() == model.kind(), Summaries.word(model.kind()));
        agreeInLength("--spacing", grid.spacing(), model.grid().box().spacing());
        if (anatomy.mask() != null || anatomy.minDistance() != null) {
            throw new InputException(
                    file + " brings its own grid. Give --mask and --min-distance to 'fluxel leadfield'.");
        }
        agree(
                "--trans",
                anatomy.trans() == null || placesAsStored(anatomy.trans(), model.grid()),
                "another transform or none");
        model.settings().put("leadfield", Summaries.absolute(file));
        if (model.grid().box().space() == Space.DEVICE) {
            listener.warn("The lead field has no head position: all results are in the device frame.");
        }
        return model;
    }

    private static boolean placesAsStored(Path trans, Grid stored) {
        Transform<Frame.Mri, Frame.Image> difference =
                AnatomyReader.transform(trans).then(stored.toHead().inverse());
        return difference.origin().norm()
                        + 0.1
                                * Math.hypot(
                                        difference
                                                .ex()
                                                .minus(new Vec3<>(1, 0, 0))
                                                .norm(),
                                        difference
                                                .ey()
                                                .minus(new Vec3<>(0, 1, 0))
                                                .norm())
                <= SAME_LENGTH;
    }

    private SourceModel of(LeadStore store) {
        LeadHeader header = store.header();
        int[] rows = SensorMatch.rows(file, header.channels(), header.deviceToHead(), measurement);
        checkHead(header);
        int all = header.channels().size();
        int components = header.sources().components();
        double[] scales =
                IntStream.of(rows).mapToDouble(row -> header.rowScales()[row]).toArray();
        Matrix gram = Matrix.of(
                rows.length, rows.length, (i, j) -> store.gram()[rows[i] * all + rows[j]] * scales[i] * scales[j]);
        int width = header.nearCentre().length / all;
        Matrix nearCentre = Matrix.of(rows.length, width, (i, j) -> header.nearCentre()[rows[i] * width + j]);
        boolean eeg = measurement.channels().stream().anyMatch(channel -> channel.kind() == Channel.Kind.EEG);
        Map<String, @Nullable Object> used = Forward.describe(
                header.head(),
                header.coilFile() == null ? null : header.coilFile().path());
        used.putAll(anatomy.describe());
        used.putAll(SourceModel.describe(header.grid(), header.gridRadius(), header.sources()));
        boolean silent = HeadVoxels.isCentreSilent(header.head(), header.sources(), eeg);
        Function<Engine, SourceModel.Fitter> fitter = SourceModel.stored(
                header.grid(),
                new StoredLeadField(header.grid().voxels(), components, scales, () -> store.reader(rows), gram),
                silent ? StoredLeadField.of(nearCentre, components, scales) : null);
        Transform<Frame.Mri, Frame.Head> mriToHead =
                Transform.<Frame.Mri, Frame.Image>identity().then(header.grid().toHead());
        // The store does not keep the surfaces, but the report draws them if they are given again.
        List<Mesh<Frame.Head>> surfaces = anatomy.bem() == null
                ? List.of()
                : BemHead.read(anatomy.bem()).stream()
                        .map(layer -> layer.mesh().moved(mriToHead))
                        .toList();
        return new SourceModel(
                header.grid(),
                header.sources(),
                silent,
                header.head().scalp(),
                surfaces,
                Forward.inWords(header.head()) + ", from " + file.getFileName(),
                used,
                fitter);
    }

    private void checkHead(LeadHeader header) {
        ShellModel stored = header.head();
        LeadHeader.SourceFile bem = header.bem();
        agree(
                "--bem",
                anatomy.bem() == null
                        || (bem != null
                                && bem.checksum()
                                        == BemHead.fingerprint(anatomy.bem()).checksum()),
                bem == null ? "a sphere" : "other surfaces, from " + bem.path());
        agree(
                "A sphere's flag",
                bem == null
                        || (head.origin() == null
                                && head.radius() == null
                                && head.shells() == null
                                && grid.radius() == null),
                "--bem");
        Vec3<Frame.Head> centre = stored.scalp().centre();
        agree(
                "--origin",
                head.origin() == null || head.origin().minus(centre).norm() <= SAME_LENGTH,
                Arrays.stream(centre.toArray())
                        .mapToObj(StoredModels::millimetres)
                        .collect(Collectors.joining(",")));
        agreeInLength("--head-radius", head.radius(), stored.scalp().radius());
        agreeInLength("--grid-radius", grid.radius(), Objects.requireNonNullElse(header.gridRadius(), 0.0));
        agree(
                "--shells",
                head.shells() == null || head.shells().equals(stored.relativeRadii()),
                stored.relativeRadii());
        agree(
                "--conductivities",
                head.conductivities() == null || head.conductivities().equals(stored.conductivities()),
                stored.conductivities());
        if (head.coilDefinitions() != null) {
            LeadHeader.SourceFile coils = header.coilFile();
            long given = LeadHeader.SourceFile.of(head.coilDefinitions()).checksum();
            agree(
                    "--coil-def",
                    coils != null && coils.checksum() == given,
                    coils == null ? "the built-in coils" : "other definitions, from " + coils.path());
        }
    }

    private SourceModel of(ForwardFile solution) {
        SensorMatch.rows(file, solution.channels(), solution.deviceToHead(), measurement);
        List<String> flags = new ArrayList<>(head.givenFlags());
        if (grid.radius() != null) {
            flags.add("--grid-radius");
        }
        if (anatomy.bem() != null) {
            flags.add("--bem");
        }
        if (!flags.isEmpty()) {
            throw new InputException(
                    file + " brings its own head model and grid. Leave out " + String.join(", ", flags) + ".");
        }
        List<String> names = measurement.names();
        double[] scales = solution.rowScales(names);
        Map<String, @Nullable Object> used = Forward.describe(null, null);
        used.putAll(anatomy.describe());
        used.putAll(SourceModel.describe(solution.grid(), null, SourceKind.DIPOLE));
        LeadField field =
                new StoredLeadField(solution.grid().voxels(), 3, scales, () -> solution.reader(names, scales), null);
        return new SourceModel(
                solution.grid(),
                SourceKind.DIPOLE,
                false,
                outline(solution.grid()),
                List.of(),
                "that of " + file.getFileName(),
                used,
                SourceModel.stored(solution.grid(), field, null));
    }

    /** A forward solution does not keep its head model, so the report draws the digitised head or else the grid's. */
    private Sphere outline(Grid voxels) {
        try {
            return SphereFit.fit(measurement.setup());
        } catch (InputException noHeadShape) {
            Box box = voxels.box();
            Vec3<Frame.Image> middle =
                    box.centre(0).plus(box.centre(box.cells() - 1)).times(0.5);
            int widest = Math.max(box.sizeX(), Math.max(box.sizeY(), box.sizeZ()));
            return new Sphere(
                    voxels.toHead().point(middle), widest * box.spacing() / 2 / ShellModel.DEFAULT_RADII.get(0));
        }
    }

    private void agreeInLength(String flag, @Nullable Double given, double stored) {
        agree(flag, given == null || Math.abs(given - stored) <= SAME_LENGTH, millimetres(stored));
    }

    private void agree(String flag, boolean agrees, Object stored) {
        if (!agrees) {
            throw new InputException(flag + " contradicts " + file + ", which was made with " + stored
                    + ".\nLeave the flag out, or make another lead field.");
        }
    }

    private static String millimetres(double metres) {
        return BigDecimal.valueOf(Math.round(metres * 1e7), 4)
                .stripTrailingZeros()
                .toPlainString();
    }
}
