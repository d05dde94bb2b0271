package org.fluxel.report;

import java.util.List;

/** Curves over two axes. Bands lie under the curves and marks over them, whatever the order of the calls. */
final class LinePlot {
    private static final int LEFT = 76;
    private static final int RIGHT = 22;
    private static final int TOP = 30;
    private static final int BOTTOM = 44;
    private static final int MOST_DOTS = 16;
    /** Bounds a bundle's cost in time and in the size of the page. */
    private static final int MOST_BUNDLE_POINTS = 100_000;
    /** No font is at hand to measure, so the legend allows this much for a letter. */
    private static final double LETTER_WIDTH = 6.8;

    private final String title;
    private final int width;
    private final int height;
    private final PlotArea area;
    private final Markup under = new Markup();
    private final Markup curves = new Markup();
    private final Markup over = new Markup();
    private double legendRight;

    /** How a curve is drawn. */
    enum Pen {
        MAIN("main"),
        SECOND("second"),
        NEUTRAL("neutral");

        private final String cssClass;

        Pen(String cssClass) {
            this.cssClass = cssClass;
        }
    }

    /** A width of {@link Page#WIDTH} fills the page, and two of {@link Page#HALF_WIDTH} share a row. */
    LinePlot(String title, int width, int height, Axis across, Axis up) {
        this.title = title;
        this.width = width;
        this.height = height;
        this.area = new PlotArea(LEFT, TOP, width - LEFT - RIGHT, height - TOP - BOTTOM, across, up);
        this.legendRight = area.right();
    }

    LinePlot curve(Pen pen, double[] x, double[] y) {
        curves.start("path", "curve " + pen.cssClass)
                .set("transform", Polyline.TRANSFORM)
                .setTrusted("d", Polyline.of(area, x, y, 4 * width))
                .end();
        for (int i = 0; y.length <= MOST_DOTS && i < y.length; i++) {
            dot(curves, pen, x[i], y[i]);
        }
        return this;
    }

    /** Adds an entry to the legend, which grows leftwards. */
    LinePlot legend(Pen pen, String name) {
        double left = legendRight - LETTER_WIDTH * name.length();
        over.line("key " + pen.cssClass, left - 26, TOP / 2.0, left - 6, TOP / 2.0);
        over.label("tick start", left, TOP / 2.0, name);
        legendRight = left - 38;
        return this;
    }

    /** Many thin curves, each of which gives its name when pointed at. */
    LinePlot bundle(Pen pen, List<String> names, double[] x, double[][] y) {
        int mostPoints = Math.max(width / 4, Math.min(2 * width, MOST_BUNDLE_POINTS / Math.max(1, y.length)));
        curves.start("g", (x.length == 1 ? "bundle lone " : "bundle ") + pen.cssClass)
                .set("transform", Polyline.TRANSFORM);
        for (int i = 0; i < y.length; i++) {
            curves.start("path")
                    .setTrusted("d", Polyline.of(area, x, y[i], mostPoints))
                    .element("title", names.get(i))
                    .end();
        }
        curves.end();
        return this;
    }

    /** Shades a stretch of the horizontal axis. */
    LinePlot band(double from, double to) {
        under.start("rect", "band")
                .bounds(area.x(from) - 1, area.top(), area.x(to) - area.x(from) + 2, area.height())
                .end();
        return this;
    }

    /** A vertical line, if {@code x} is a number. */
    LinePlot rule(double x) {
        if (Double.isFinite(x)) {
            over.line("rule", area.x(x), area.top(), area.x(x), area.bottom());
        }
        return this;
    }

    LinePlot mark(Pen pen, double x, double y) {
        dot(over, pen, x, y);
        return this;
    }

    private void dot(Markup layer, Pen pen, double x, double y) {
        if (Double.isFinite(area.x(x) + area.y(y))) {
            layer.circle("dot " + pen.cssClass, area.x(x), area.y(y), 4);
        }
    }

    Markup draw() {
        Markup svg = Markup.svg(width, height, title).set("class", width < Page.WIDTH ? "half" : "whole");
        svg.label("heading start", LEFT, TOP / 2.0, title).add(under);
        area.drawGrid(svg);
        area.drawAxes(svg, LEFT - 12);
        return svg.add(curves).add(over).end();
    }
}
