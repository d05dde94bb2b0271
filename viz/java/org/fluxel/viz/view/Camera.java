package org.fluxel.viz.view;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/** An orthographic camera that circles a target with the top of the head up. The world is RAS, in mm. */
public final class Camera {
    private static final double ZOOM_LIMIT = 50;

    /** The side of the head that faces the eye. */
    public enum Preset {
        LEFT(-90, 0),
        RIGHT(90, 0),
        TOP(180, 90),
        FRONT(0, 0),
        BACK(180, 0);

        private final double azimuth;
        private final double elevation;

        Preset(double azimuth, double elevation) {
            this.azimuth = azimuth;
            this.elevation = elevation;
        }
    }

    /** It starts in front of the whole scene; the direction is a unit vector. */
    public record Ray(Vector3dc origin, Vector3dc direction) {
        public Vector3d at(double distance) {
            return new Vector3d(origin).fma(distance, direction);
        }
    }

    private final Vector3dc home;
    private final double radius;
    private final Vector3d target = new Vector3d();
    /** Of the eye, in degrees from the nose towards the right ear. */
    private double azimuth;

    private double elevation;
    private double magnification;

    /** Frames a ball. */
    public Camera(Vector3dc centre, double radius) {
        this.home = new Vector3d(centre);
        this.radius = radius;
        look(Preset.LEFT);
    }

    /** From the side of the head on which a direction lies, a little above. */
    public void face(Vector3dc direction) {
        look(Preset.LEFT);
        azimuth = (direction.x() > 0 ? 1 : -1)
                * (direction.y() < -Math.abs(direction.x()) ? 135 : direction.y() < 0 ? 110 : 65);
        elevation = 20;
    }

    /** Also undoes panning and zooming. */
    public void look(Preset preset) {
        azimuth = preset.azimuth;
        elevation = preset.elevation;
        target.set(home);
        magnification = 1;
    }

    /** Turns the near side of the scene to the right and down by so many degrees, as a drag does. */
    public void orbit(double rightwards, double downwards) {
        azimuth = (azimuth + rightwards) % 360;
        elevation = Math.max(-90, Math.min(90, elevation + downwards));
    }

    /** A factor above 1 enlarges. */
    public void zoom(double factor) {
        magnification = Math.max(1 / Math.sqrt(ZOOM_LIMIT), Math.min(ZOOM_LIMIT, magnification * factor));
    }

    /** Moves the scene by so many pixels to the right and down. */
    public void pan(double pixelsX, double pixelsY, Rect area) {
        target.set(projection(area).toWorld(area.centreX() - pixelsX, area.centreY() - pixelsY));
    }

    public Projection projection(Rect area) {
        double turn = Math.toRadians(azimuth);
        double rise = Math.toRadians(elevation);
        Vector3d eye = new Vector3d(Math.sin(turn) * Math.cos(rise), Math.cos(turn) * Math.cos(rise), Math.sin(rise));
        Vector3d right = new Vector3d(-Math.cos(turn), Math.sin(turn), 0);
        double pixels = Math.max(1, Math.min(area.width(), area.height()));
        return new Projection(area, new Vector3d(target), right, eye.cross(right), 2 * radius / magnification / pixels);
    }

    /** The line of sight through a framebuffer pixel. */
    public Ray ray(double pixelX, double pixelY, Rect area) {
        Projection projection = projection(area);
        Vector3d forward = projection.forward();
        return new Ray(projection.toWorld(pixelX, pixelY).fma(-reach(), forward), forward);
    }

    /** A distance from the target within which the whole scene lies. */
    public double reach() {
        return target.distance(home) + 4 * radius;
    }
}
