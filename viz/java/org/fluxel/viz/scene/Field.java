package org.fluxel.viz.scene;

import java.util.Optional;
import org.fluxel.viz.view.Camera;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Values that have a place and a time: an image or a surface map. Places are in mm. */
public sealed interface Field permits Activity, MapField {
    /**
     * The value of largest size.
     *
     * @param signed whether there are negative values to show
     */
    record Peak(Vector3dc place, int frame, double size, boolean signed) {}

    Peak peak();

    /** For the colour bar, with the unit. */
    String label();

    /** Takes a stored value to that unit. */
    double factor();

    /** Of the frames, in ms; empty if they are not times. */
    double[] times();

    int frames();

    /** The nearest voxel's or vertex's value in each frame. */
    double[] course(Vector3dc place);

    /** What a click along a ray means, leaving out depths before {@code nearest} and values below {@code least}. */
    Optional<Vector3d> pick(Camera.Ray ray, double nearest, double farthest, int frame, double least);
}
