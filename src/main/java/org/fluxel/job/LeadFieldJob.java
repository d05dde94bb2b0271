package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fluxel.compute.Engine;
import org.fluxel.data.Frame;
import org.fluxel.data.Listener;
import org.fluxel.data.Names;
import org.fluxel.data.Setup;
import org.fluxel.data.Vec3;
import org.fluxel.io.StagedOutput;
import org.fluxel.io.fif.RecordingReader;
import org.fluxel.io.table.LeadFieldTable;
import org.fluxel.io.table.PointTable;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;

/** Writes the lead field of a recording's sensors at the points of a table. Channels marked bad are included. */
public record LeadFieldJob(
        Path recording,
        ChannelSettings channels,
        HeadSettings head,
        ComputeSettings compute,
        Path points,
        Path out,
        boolean overwrite) {
    /** Returns one line for the user. */
    public String run(Listener listener) {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".tsv")) {
            throw new InputException("The lead field at --points is a table: give --out a name that ends in .tsv.");
        }
        List<Vec3<Frame.Head>> places = PointTable.read(points);
        Setup setup = RecordingReader.read(recording).setup();
        Forward forward =
                Forward.of(recording, setup, channels.pick(setup, recording, channel -> true), head, listener);
        try (StagedOutput staged = StagedOutput.file(out, overwrite);
                Engine engine = Backends.open(compute, listener)) {
            List<String> names = setup.channelNames().stream()
                    .filter(Set.copyOf(forward.sensors().names())::contains)
                    .toList();
            Matrix gain = forward.at(places, engine)
                    .pickRows(Names.indices(names, forward.sensors().names()));
            LeadFieldTable.write(staged.path(), places, names, gain.toRows());
            staged.commit();
            return "Wrote the lead field of " + names.size() + " channels at " + places.size() + " points to " + out;
        }
    }
}
