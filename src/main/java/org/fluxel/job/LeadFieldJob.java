package org.fluxel.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.fluxel.compute.Engine;
import org.fluxel.data.Channel;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Listener;
import org.fluxel.data.Names;
import org.fluxel.data.Setup;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Space;
import org.fluxel.data.Transform;
import org.fluxel.data.Vec3;
import org.fluxel.forward.GainPass;
import org.fluxel.forward.LeadField;
import org.fluxel.forward.ResumedLeadField;
import org.fluxel.forward.Sensors;
import org.fluxel.forward.SourcePoints;
import org.fluxel.forward.StorePass;
import org.fluxel.forward.StoredLeadField;
import org.fluxel.io.StagedOutput;
import org.fluxel.io.fif.ForwardWriter;
import org.fluxel.io.lead.LeadHeader;
import org.fluxel.io.lead.LeadWriter;
import org.fluxel.io.table.LeadFieldTable;
import org.fluxel.io.table.PointTable;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** Writes the lead field of a recording's sensors in the form that the output's name asks for. */
public record LeadFieldJob(
        Path recording,
        InputSettings input,
        ChannelSettings channels,
        HeadSettings head,
        GridSettings grid,
        AnatomySettings anatomy,
        ComputeSettings compute,
        @Nullable Path points,
        Path out,
        boolean overwrite) {
    /** Returns one line for the user. */
    public String run(Listener listener) {
        String name = out.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".tsv")) {
            return writeTable(listener);
        }
        if (points != null) {
            throw new InputException("The lead field at --points is a table: give --out a name that ends in .tsv.");
        }
        boolean store = name.endsWith(".lead");
        if (!store && !name.endsWith("-fwd.fif") && !name.endsWith("_fwd.fif")) {
            throw new InputException("The name " + out + " does not say what to write."
                    + "\nGive --out NAME.lead for Fluxel, NAME-fwd.fif for MNE, or NAME.tsv with --points.");
        }
        if (compute.precision() == ComputeSettings.Precision.DOUBLE) {
            throw new InputException(out + " would hold single precision. Leave out --precision.");
        }
        Setup setup = Input.sensors(recording, input, listener);
        HeadVoxels voxels = HeadVoxels.of(conductor(setup, listener), head, grid, anatomy, listener);
        if (store) {
            writeStore(setup, voxels, listener);
        } else {
            writeSolution(setup, voxels, listener);
        }
        return String.format(
                Locale.ROOT,
                "Wrote the lead field of %d channels at %,d voxels to %s",
                voxels.head().sensors().channels().size(),
                voxels.grid().voxels(),
                out);
    }

    /** Channels marked bad are included if they have a position: another analysis may want them. */
    private Head conductor(Setup setup, Listener listener) {
        if (anatomy.mri() != null && anatomy.mask() == null) {
            throw new InputException(
                    "A lead field takes --mri only to place a --mask. Give it to 'fluxel reconstruct'.");
        }
        List<Channel> picked = channels.pick(setup, recording, c -> !c.bad() || c.isPlaced());
        return Head.of(recording, setup, picked, head, anatomy, compute.threads(), listener);
    }

    private String writeTable(Listener listener) {
        if (points == null) {
            throw new InputException(
                    "A .tsv table needs --points. For a whole grid, give --out NAME.lead or NAME-fwd.fif.");
        }
        if (grid.spacing() != null
                || grid.radius() != null
                || grid.usedSources() != SourceKind.DIPOLE
                || anatomy.mask() != null
                || anatomy.minDistance() != null) {
            throw new InputException("A .tsv table is of dipoles at --points. Leave out --spacing, --grid-radius,"
                    + " --sources, --mask and --min-distance.");
        }
        if (compute.precision() == ComputeSettings.Precision.SINGLE) {
            throw new InputException("A .tsv table is always in double precision. Leave out --precision.");
        }
        List<Vec3<Frame.Head>> places = PointTable.read(points);
        Setup setup = Input.sensors(recording, input, listener);
        Head conductor = conductor(setup, listener);
        places.forEach(conductor::checkInside);
        try (StagedOutput staged = StagedOutput.file(out, overwrite);
                Engine engine = Backends.open(compute, listener)) {
            Sensors sensors = conductor.sensors();
            List<String> names = setup.channelNames().stream()
                    .filter(Set.copyOf(sensors.names())::contains)
                    .toList();
            Matrix gain = GainPass.whole(
                            conductor.solve(engine).field(sensors, SourceKind.DIPOLE, SourcePoints.of(places)), engine)
                    .pickRows(Names.indices(names, sensors.names()));
            LeadFieldTable.write(staged.path(), places, names, gain.toRows());
            staged.commit();
            return "Wrote the lead field of " + names.size() + " channels at " + places.size() + " points to " + out;
        }
    }

    private void writeStore(Setup setup, HeadVoxels voxels, Listener listener) {
        try (Engine engine = Backends.open(compute, listener)) {
            Head.Solved solved = voxels.head().solve(engine);
            LeadField field = voxels.field(solved);
            LeadHeader header = new LeadHeader(
                    "fluxel "
                            + Objects.requireNonNullElse(
                                    getClass().getPackage().getImplementationVersion(), "unreleased")
                            + ", " + engine.backendName(),
                    voxels.head().sensors().channels(),
                    field.rowScales(),
                    setup.deviceToHead(),
                    voxels.head().shells(),
                    anatomy.bem() == null ? null : BemHead.fingerprint(anatomy.bem()),
                    head.coilDefinitions() == null ? null : LeadHeader.SourceFile.of(head.coilDefinitions()),
                    grid.usedSources(),
                    voxels.grid(),
                    voxels.head().gridRadius(grid),
                    StorePass.whole(voxels.nearCentre(solved), engine));
            try (LeadWriter writer = LeadWriter.open(out, overwrite, header, listener)) {
                // The kept tiles pass through again, so that the Gram matrix is summed as in an unbroken run.
                LeadField kept = new StoredLeadField(
                        writer.keptVoxels(), field.components(), field.rowScales(), writer::keptReader, null);
                writer.finish(StorePass.streamAndSum(new ResumedLeadField(kept, field), engine, writer::append)
                        .values());
            }
        }
    }

    private void writeSolution(Setup setup, HeadVoxels filled, Listener listener) {
        Grid voxels = filled.grid();
        if (grid.usedSources() != SourceKind.DIPOLE) {
            throw new InputException("MNE's forward solutions are of dipoles. For monopoles, give --out NAME.lead.");
        }
        if (voxels.box().space() == Space.DEVICE) {
            throw new InputException(
                    recording + " has no head position, which a forward solution needs. Give --out NAME.lead.");
        }
        long bytes =
                ForwardWriter.bytes(voxels, filled.head().sensors().channels().size());
        if (bytes > ForwardWriter.LARGEST_FILE) {
            throw new InputException(out + " would take " + Limits.plain(bytes / 1e9) + " GB, but a FIF file ends at "
                    + Limits.plain(ForwardWriter.LARGEST_FILE / 1e9)
                    + " GB.\nGive --out NAME.lead, which has no limit, or a larger --spacing.");
        }
        try (StagedOutput staged = StagedOutput.file(out, overwrite);
                Engine engine = Backends.open(compute, listener)) {
            staged.requireSpace(bytes, "Use a larger --spacing or fewer --sensors.");
            List<ForwardWriter.Part> parts = new ArrayList<>();
            Head.Solved solved = filled.head().solve(engine);
            for (Sensors sensors : filled.head().sensors().byKind()) {
                LeadField field =
                        solved.field(sensors, SourceKind.DIPOLE, SourcePoints.of(voxels, Transform.identity()));
                parts.add(new ForwardWriter.Part(
                        sensors.channels(), field.rowScales(), sink -> StorePass.stream(field, engine, sink)));
            }
            ForwardWriter.write(
                    staged.path(),
                    String.valueOf(recording.getFileName()),
                    Objects.requireNonNullElse(setup.deviceToHead(), Transform.identity()),
                    voxels,
                    parts);
            staged.commit();
        }
    }
}
