package org.fluxel.viz.view;

import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A parallel projection of the world, in mm, into a rectangle of pixels. It is never a mirror image.
 *
 * @param centre the point in the middle of the rectangle
 * @param right a unit vector, like {@code up}
 */
public record Projection(Rect area, Vector3dc centre, Vector3dc right, Vector3dc up, double millimetresPerPixel) {
    /** Away from the eye. */
    public Vector3d forward() {
        return up.cross(right, new Vector3d());
    }

    /** The point under a pixel, in the plane through the centre. */
    public Vector3d toWorld(double pixelX, double pixelY) {
        return new Vector3d(centre)
                .fma((pixelX - area.centreX()) * millimetresPerPixel, right)
                .fma((area.centreY() - pixelY) * millimetresPerPixel, up);
    }

    public Vector2d toPixel(Vector3dc world) {
        Vector3d offset = new Vector3d(world).sub(centre).div(millimetresPerPixel);
        return new Vector2d(area.centreX() + offset.dot(right), area.centreY() - offset.dot(up));
    }

    /** How far a point lies behind the plane through the centre. */
    public double depth(Vector3dc world) {
        return new Vector3d(world).sub(centre).dot(forward());
    }
}
