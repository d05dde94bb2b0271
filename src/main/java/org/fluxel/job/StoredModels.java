package org.fluxel.job;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluxel.data.Box;
import org.fluxel.data.Channel;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Listener;
import org.fluxel.data.ShellModel;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Space;
import org.fluxel.data.Sphere;
import org.fluxel.data.Vec3;
import org.fluxel.forward.SphereFit;
import org.fluxel.forward.SphereLeadField;
import org.fluxel.forward.StoredLeadField;
import org.fluxel.io.fif.ForwardFile;
import org.fluxel.io.lead.LeadHeader;
import org.fluxel.io.lead.LeadStore;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** Takes the voxels and their lead field from a file. Head and grid flags must agree with it. */
record StoredModels(Path file, Measurement measurement, HeadSettings head, GridSettings grid) {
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
        model.settings().put("leadfield", Summaries.absolute(file));
        if (model.grid().box().space() == Space.DEVICE) {
            listener.warn("The lead field has no head position: all results are in the device frame.");
        }
        return model;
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
        used.putAll(SourceModel.describe(header.grid(), header.gridRadius(), header.sources()));
        return new SourceModel(
                header.grid(),
                new StoredLeadField(header.grid().voxels(), components, scales, () -> store.reader(rows), gram),
                SphereLeadField.isCentreSilent(header.sources(), eeg)
                        ? StoredLeadField.of(nearCentre, components, scales)
                        : null,
                header.head().scalp(),
                Forward.inWords(header.head().scalp()) + ", from " + file.getFileName(),
                used);
    }

    private void checkHead(LeadHeader header) {
        ShellModel stored = header.head();
        Vec3<Frame.Head> centre = stored.scalp().centre();
        agree(
                "--origin",
                head.origin() == null || head.origin().minus(centre).norm() <= SAME_LENGTH,
                Arrays.stream(centre.toArray())
                        .mapToObj(StoredModels::millimetres)
                        .collect(Collectors.joining(",")));
        agreeInLength("--head-radius", head.radius(), stored.scalp().radius());
        agreeInLength("--grid-radius", grid.radius(), header.gridRadius());
        agree(
                "--shells",
                head.shells() == null || head.shells().equals(stored.relativeRadii()),
                stored.relativeRadii());
        agree(
                "--conductivities",
                head.conductivities() == null || head.conductivities().equals(stored.conductivities()),
                stored.conductivities());
        if (head.coilDefinitions() != null) {
            LeadHeader.CoilFile coils = header.coilFile();
            long given = LeadHeader.CoilFile.of(head.coilDefinitions()).checksum();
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
        if (!flags.isEmpty()) {
            throw new InputException(
                    file + " brings its own head model and grid. Leave out " + String.join(", ", flags) + ".");
        }
        List<String> names = measurement.names();
        double[] scales = solution.rowScales(names);
        Map<String, @Nullable Object> used = Forward.describe(null, null);
        used.putAll(SourceModel.describe(solution.grid(), null, SourceKind.DIPOLE));
        return new SourceModel(
                solution.grid(),
                new StoredLeadField(solution.grid().voxels(), 3, scales, () -> solution.reader(names, scales), null),
                null,
                outline(solution.grid()),
                "that of " + file.getFileName(),
                used);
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
