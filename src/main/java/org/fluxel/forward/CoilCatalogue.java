package org.fluxel.forward;

import static org.fluxel.forward.CoilShape.box;
import static org.fluxel.forward.CoilShape.disc;
import static org.fluxel.forward.CoilShape.point;
import static org.fluxel.forward.CoilShape.square;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fluxel.data.Channel;
import org.fluxel.data.CoilPoint;
import org.fluxel.model.InputException;

/** The integration points of each FIF coil type. */
public final class CoilCatalogue {
    private final Map<Integer, List<CoilPoint>> types = new HashMap<>();

    private CoilCatalogue() {}

    /**
     * Sizes are in mm and are those that MNE-Python integrates over. For planar gradiometers they are the extent of one
     * loop and the distance between the loops' centroids, which differ a little from the maker's nominal figures.
     */
    public static CoilCatalogue builtIn() {
        var all = new CoilCatalogue();
        all.add(point(), 2000);
        // Neuromag-122, then Vectorview and TRIUX.
        all.add(box(11.34, 30.72, 0, 2, 2, 1).planarGradient(16.55), 2);
        all.add(box(9.8, 26.85, 0, 2, 2, 1).planarGradient(16.682).raised(0.3), 3012, 3013, 3014, 3015);
        all.add(square(25.8, 4).raised(0.3), 3022, 3023);
        all.add(square(21, 4).raised(0.3), 3024);
        all.add(square(28, 4).raised(0.3), 3025);
        // Magnes 2500 and 3600, then their references.
        all.add(disc(23), 4001);
        all.add(disc(18).axialPair(50), 4002);
        all.add(square(30, 2), 4003);
        all.add(square(80, 2).axialPair(135), 4004);
        all.add(square(80, 2).lateralPair(135), 4005);
        // CTF, then its references.
        all.add(disc(18).axialPair(50), 5001);
        all.add(square(16, 2), 5002);
        all.add(square(34.4, 2).axialPair(78.6), 5003);
        all.add(square(34, 2).lateralPair(78.6), 5004);
        // KIT and its reference.
        all.add(disc(15.5).axialPair(50), 6001);
        all.add(disc(15.5), 6002);
        // BabySQUID, then BabyMEG's inner layer, outer layer and reference.
        all.add(square(6, 2).axialPair(50), 7001);
        all.add(disc(10), 7002);
        all.add(disc(20), 7003, 7004);
        // Artemis 123, then its references.
        all.add(disc(14.86).axialPair(57.4), 7501);
        all.add(square(14.85, 2), 7502);
        all.add(square(14.86, 2).axialPair(30), 7503);
        // The vapour cells of QuSpin, FieldLine and Kernel OPMs.
        all.add(box(3, 0.7, 0.7, 6, 2, 2), 8001, 8002);
        all.add(box(3, 2, 2, 6, 2, 2), 8101);
        all.add(box(2, 2, 2, 2, 2, 2), 8201);
        // KRISS, then Compumedics for adults and for children, whose loops have two turns 1.5 mm apart.
        all.add(disc(20).axialPair(50), 9001);
        all.add(disc(20.5).axialPair(50), 9101);
        all.add(box(16.6, 16.6, 3, 2, 2, 2).raised(0.75).axialPair(47), 9102);
        return all;
    }

    /** This catalogue and further types, which replace any of the same number. */
    public CoilCatalogue with(Map<Integer, List<CoilPoint>> extra) {
        var both = new CoilCatalogue();
        both.types.putAll(types);
        both.types.putAll(extra);
        return both;
    }

    /** The points of an MEG or reference channel, in its coil's frame. */
    public List<CoilPoint> points(Channel channel) {
        Channel.Coil coil = channel.coil();
        if (coil == null) {
            throw new InputException("Channel " + channel.name() + " has no coil position. Leave it out with --bads.");
        }
        List<CoilPoint> points = types.get(coil.type());
        if (points == null) {
            throw new InputException("Channel " + channel.name() + " has the unknown coil type " + coil.type()
                    + ". Give its shape with --coil-def FILE, in the format of MNE's coil_def.dat.");
        }
        return List.copyOf(points);
    }

    private void add(CoilShape shape, int... numbers) {
        for (int number : numbers) {
            types.put(number, List.copyOf(shape.points()));
        }
    }
}
