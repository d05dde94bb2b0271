package org.fluxel.report;

/** A curve as compact SVG path data: relative steps in whole fifths of a figure's unit. */
final class Polyline {
    /** Takes path data back to the figure's units. */
    static final String TRANSFORM = "scale(0.2)";

    private static final int STEPS_PER_UNIT = 5;

    private final StringBuilder data = new StringBuilder();
    private final PlotArea area;
    private int lastX;
    private int lastY;
    private boolean drawing;

    private Polyline(PlotArea area) {
        this.area = area;
    }

    /**
     * The curve has gaps at values that are not finite. One of more than {@code mostPoints} points is thinned to the
     * lowest and highest of each stretch, so that no spike is lost.
     */
    static String of(PlotArea area, double[] x, double[] y, int mostPoints) {
        Polyline line = new Polyline(area);
        int stretch = y.length <= mostPoints ? 1 : (int) Math.ceil(2.0 * y.length / mostPoints);
        for (int start = 0; start < y.length; start += stretch) {
            line.addExtremes(x, y, start, Math.min(y.length, start + stretch));
        }
        return line.data.toString();
    }

    private void addExtremes(double[] x, double[] y, int start, int end) {
        int lowest = start;
        int highest = start;
        for (int i = start + 1; i < end; i++) {
            lowest = y[i] < y[lowest] || Double.isNaN(y[lowest]) ? i : lowest;
            highest = y[i] > y[highest] || Double.isNaN(y[highest]) ? i : highest;
        }
        int first = Math.min(lowest, highest);
        int second = Math.max(lowest, highest);
        add(area.x(x[first]), area.y(y[first]));
        if (second != first) {
            add(area.x(x[second]), area.y(y[second]));
        }
    }

    private void add(double figureX, double figureY) {
        if (!Double.isFinite(figureX + figureY)) {
            drawing = false;
            return;
        }
        int x = (int) (figureX * STEPS_PER_UNIT + 0.5);
        int y = (int) (figureY * STEPS_PER_UNIT + 0.5);
        if (drawing) {
            data.append(' ').append(x - lastX).append(' ').append(y - lastY);
        } else {
            // The step of no length shows a lone point as a dot.
            data.append('M').append(x).append(' ').append(y).append("l0 0");
        }
        lastX = x;
        lastY = y;
        drawing = true;
    }
}
