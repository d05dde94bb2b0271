package org.fluxel.viz.view;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.joml.Vector3d;

/** Where each part of the picture lies, in framebuffer pixels. A part that is not shown has an empty rectangle. */
public final class Layout {
    /** In points, like all sizes here: pixels over the scale. */
    private static final int ROW = 32;

    private static final int GAP = 4;
    private static final int WIDEST_BUTTON = 76;
    private static final int SLIDER_LABEL = 76;
    private static final int COLOUR_BAR_STRIP = 84;

    private final ViewState state;
    private final double scale;
    private final Rect view;
    private final Rect colourBar;
    private final Rect timeCourse;
    private final Rect controlBar;
    private final Map<Plane, Rect> slices = new EnumMap<>(Plane.class);
    private final Map<Control, Rect> controls = new EnumMap<>(Control.class);

    /** The scale is the number of framebuffer pixels to a point: 2 on most HiDPI screens. */
    public Layout(ViewState state, int width, int height, double scale) {
        this.state = state;
        this.scale = scale;
        int body = Math.max(0, height - (state.controlsShown ? pixels(2 * ROW + GAP) : 0));
        int column = state.layers.contains(ViewState.Layer.SLICES) ? Math.min(width / 3, body * 2 / 5) : 0;
        for (Plane plane : Plane.values()) {
            int top = body * plane.axis() / 3;
            slices.put(plane, new Rect(width - column, top, column, body * (plane.axis() + 1) / 3 - top));
        }
        int chart = state.frames() > 1 ? Math.min(body / 4, pixels(170)) : 0;
        view = new Rect(0, 0, width - column - pixels(COLOUR_BAR_STRIP), body - chart);
        colourBar = new Rect(view.right() + pixels(10), view.height() / 4, pixels(14), view.height() / 2);
        timeCourse = new Rect(pixels(64), view.bottom() + pixels(10), width - column - pixels(88), chart - pixels(54));
        controlBar = new Rect(0, body, width, height - body);
        if (state.controlsShown) {
            placeControls();
        }
    }

    private void placeControls() {
        Set<Control> upper = EnumSet.range(Control.PEAK, Control.HELP);
        int gap = pixels(GAP);
        int pitch = Math.min(pixels(WIDEST_BUTTON), (controlBar.width() - gap) / upper.size());
        int height = pixels(ROW - GAP);
        int x = gap;
        for (Control button : upper) {
            controls.put(button, new Rect(x, controlBar.y() + gap, pitch - gap, height));
            x += pitch;
        }
        int y = controlBar.y() + pixels(ROW + GAP);
        controls.put(Control.PLAY, new Rect(gap, y, pitch - gap, height));
        int share = (controlBar.width() - pitch - 4 * gap) / 3;
        x = pitch;
        for (Control slider : EnumSet.range(Control.TIME, Control.OPACITY)) {
            int label = pixels(SLIDER_LABEL + 2 * GAP);
            controls.put(slider, new Rect(x + label, y, share - label, height));
            x += share;
        }
    }

    private int pixels(double points) {
        return (int) Math.round(points * scale);
    }

    public double scale() {
        return scale;
    }

    /** The 3D view. */
    public Rect view() {
        return view;
    }

    public Rect colourBar() {
        return colourBar;
    }

    /** The area within the axes: the first frame lies on its left edge and the last on its right. */
    public Rect timeCourse() {
        return timeCourse;
    }

    public Rect controlBar() {
        return controlBar;
    }

    public Rect control(Control control) {
        return controls.getOrDefault(control, Rect.EMPTY);
    }

    public Optional<Control> controlAt(double pixelX, double pixelY) {
        return find(controls, pixelX, pixelY);
    }

    public Optional<Plane> sliceAt(double pixelX, double pixelY) {
        return find(slices, pixelX, pixelY);
    }

    private static <K> Optional<K> find(Map<K, Rect> areas, double pixelX, double pixelY) {
        return areas.entrySet().stream()
                .filter(entry -> entry.getValue().contains(pixelX, pixelY))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The slice through the cursor. All three have the same magnification. */
    public Projection slice(Plane plane) {
        Rect any = slices.getOrDefault(Plane.SAGITTAL, Rect.EMPTY);
        Vector3d size = new Vector3d(state.high()).sub(state.low());
        double across = Math.max(size.x, size.y) / Math.max(1, any.width());
        double down = Math.max(size.y, size.z) / Math.max(1, any.height());
        Vector3d centre = new Vector3d(state.low()).add(state.high()).div(2);
        centre.setComponent(plane.axis(), state.cursor.get(plane.axis()));
        Rect area = slices.getOrDefault(plane, Rect.EMPTY);
        return new Projection(area, centre, plane.right(), plane.up(), 1.08 * Math.max(across, down));
    }
}
