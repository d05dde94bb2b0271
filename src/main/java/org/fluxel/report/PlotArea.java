package org.fluxel.report;

/** A rectangle of a figure, with an axis that runs to the right and one that runs up. */
record PlotArea(double left, double top, double width, double height, Axis across, Axis up) {
    private static final int TICK_LENGTH = 4;
    private static final int WIDTH_PER_TICK = 80;
    private static final int HEIGHT_PER_TICK = 40;

    double x(double value) {
        return left + width * across.fraction(value);
    }

    double y(double value) {
        return bottom() - height * up.fraction(value);
    }

    double right() {
        return left + width;
    }

    double bottom() {
        return top + height;
    }

    void drawGrid(Markup svg) {
        for (double tick : up.ticks((int) height / HEIGHT_PER_TICK)) {
            svg.line("grid", left, y(tick), right(), y(tick));
        }
    }

    /** Draws both axes; the upright label stands {@code labelGap} to the left. */
    void drawAxes(Markup svg, double labelGap) {
        for (double tick : across.ticks((int) width / WIDTH_PER_TICK + 1)) {
            svg.line("axis", x(tick), bottom(), x(tick), bottom() + TICK_LENGTH);
            svg.label("tick", x(tick), bottom() + 14, Axis.tickText(tick));
        }
        for (double tick : up.ticks((int) height / HEIGHT_PER_TICK)) {
            svg.line("axis", left - TICK_LENGTH, y(tick), left, y(tick));
            svg.label("tick end", left - 7, y(tick), Axis.tickText(tick));
        }
        svg.line("axis", left, top, left, bottom()).line("axis", left, bottom(), right(), bottom());
        svg.label("name", left + width / 2, bottom() + 33, across.label());
        svg.upright("name", left - labelGap, top + height / 2, up.label());
    }
}
