package org.fluxel.report;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fluxel.data.Frame;
import org.fluxel.data.Mesh;
import org.fluxel.data.SensorPlace;
import org.fluxel.data.Vec3;

/**
 * The anatomy in one plane. Axes are numbered, and lengths are in millimetres.
 *
 * @param level the plane's place along the axis through the page
 */
record AnatomySlice(Anatomy anatomy, PlotArea area, int across, int up, int through, double level) {
    /** Sensors this near the plane are drawn. */
    static final int SLAB_MM = 15;

    private static final int PIXELS = 262;
    private static final int[] GREYS =
            IntStream.range(0, 256).map(grey -> grey * 0x010101).toArray();

    void drawMri(Markup svg) {
        ToDoubleFunction<Vec3<Frame.Image>> mri = anatomy.mri();
        if (mri == null) {
            return;
        }
        byte[][] rows = new byte[PIXELS][PIXELS];
        double[] at = new double[3];
        at[through] = level;
        for (int row = 0; row < PIXELS; row++) {
            at[up] = between(area.up(), 1 - (row + 0.5) / PIXELS);
            for (int column = 0; column < PIXELS; column++) {
                at[across] = between(area.across(), (column + 0.5) / PIXELS);
                rows[row][column] =
                        (byte) (1 + Math.round(254 * mri.applyAsDouble(Vec3.ofMillimetres(at[0], at[1], at[2]))));
            }
        }
        svg.start("image", "mri")
                .bounds(area.left(), area.top(), area.width(), area.height())
                .setTrusted("href", Png.dataUri(rows, GREYS))
                .end();
    }

    private static double between(Axis axis, double fraction) {
        return axis.low() + fraction * (axis.high() - axis.low());
    }

    void drawSurfaces(Markup svg) {
        for (Mesh<Frame.Image> mesh : anatomy.surfaces()) {
            StringBuilder path = new StringBuilder();
            for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
                char pen = 'M';
                for (int corner = 0; corner < 3; corner++) {
                    double[] from = mesh.corner(triangle, corner).times(1000).toArray();
                    double[] to = mesh.corner(triangle, corner + 1).times(1000).toArray();
                    if ((from[through] < level) != (to[through] < level)) {
                        double t = (level - from[through]) / (to[through] - from[through]);
                        path.append(pen)
                                .append(Math.round(10 * area.x(from[across] + t * (to[across] - from[across]))) / 10.0)
                                .append(' ')
                                .append(Math.round(10 * area.y(from[up] + t * (to[up] - from[up]))) / 10.0);
                        pen = 'L';
                    }
                }
            }
            svg.start("path", "surface").setTrusted("d", path.toString()).end();
        }
    }

    void drawSensors(Markup svg) {
        for (SensorPlace sensor : anatomy.sensors()) {
            double[] at = sensor.position().times(1000).toArray();
            double x = area.x(at[across]);
            double y = area.y(at[up]);
            if (Math.abs(at[through] - level) <= SLAB_MM
                    && x > area.left()
                    && x < area.right()
                    && y > area.top()
                    && y < area.bottom()) {
                svg.circle(sensor.electrode() ? "electrode" : "coil", x, y, 2.5);
            }
        }
    }
}
