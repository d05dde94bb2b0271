package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import org.fluxel.compute.Engine;
import org.fluxel.data.Channel;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Listener;
import org.fluxel.data.Mesh;
import org.fluxel.data.Setup;
import org.fluxel.data.ShellModel;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Transform;
import org.fluxel.data.Vec3;
import org.fluxel.forward.LeadField;
import org.fluxel.forward.Sensors;
import org.fluxel.forward.SourcePoints;
import org.fluxel.io.fif.AnatomyReader;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** A conductor with a recording's sensors about it, checked to fit each other. */
interface Head {
    /** Makes lead fields for the head's sensors, or for their MEG or EEG part. */
    interface Solved {
        LeadField field(Sensors sensors, SourceKind kind, SourcePoints points);
    }

    Sensors sensors();

    /** The voxels that fill the brain, before any mask. */
    Grid grid(GridSettings settings);

    /** The radius of that grid, if it is a ball. */
    @Nullable
    Double gridRadius(GridSettings settings);

    /** Refuses a source that is not in the brain. */
    void checkInside(Vec3<Frame.Head> point);

    /** Costly for boundary elements, so it comes after every check. */
    Solved solve(Engine engine);

    /**
     * The shells; for boundary elements there are no radii, and the sphere only stands for the head's place and size.
     */
    ShellModel shells();

    /** The points nearest the brain at which a lead field is not smooth. */
    List<Vec3<Frame.Head>> singularities();

    /** Innermost first; none for a sphere. */
    List<Mesh<Frame.Head>> surfaces();

    static Head of(
            Path file,
            Setup setup,
            List<Channel> channels,
            HeadSettings head,
            AnatomySettings anatomy,
            int threads,
            Listener listener) {
        if (anatomy.trans() == null && (anatomy.bem() != null || anatomy.mri() != null)) {
            throw new InputException(
                    (anatomy.bem() != null ? "--bem" : "--mri") + " needs the transform between the head and the MRI."
                            + "\nGive the coregistration's -trans.fif file with --trans.");
        }
        Transform<Frame.Mri, Frame.Head> mriToHead =
                anatomy.trans() == null ? null : AnatomyReader.transform(anatomy.trans());
        if (mriToHead != null
                && setup.deviceToHead() == null
                && channels.stream().anyMatch(c -> c.kind() == Channel.Kind.MEG)) {
            throw new InputException(
                    file + " has no head position, so --trans cannot place its MEG sensors on the MRI.");
        }
        return mriToHead != null && anatomy.bem() != null
                ? BemHead.of(
                        anatomy.bem(),
                        mriToHead,
                        Forward.sensors(setup, channels, head),
                        head,
                        anatomy,
                        threads,
                        listener)
                : new SphereHead(Forward.of(file, setup, channels, head, listener), mriToHead, anatomy);
    }
}
