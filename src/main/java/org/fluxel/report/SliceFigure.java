package org.fluxel.report;

import java.util.List;
import java.util.stream.IntStream;
import org.fluxel.data.Box;
import org.fluxel.data.Frame;
import org.fluxel.data.Space;
import org.fluxel.data.Vec3;
import org.fluxel.data.Volume;
import org.jspecify.annotations.Nullable;

/**
 * Three orthogonal slices through one cell, all to one scale, and a colour bar. Every axis rises to the right or
 * upwards, so the subject's left is on the left. Cells that are zero are left clear.
 */
final class SliceFigure {
    private static final int SIDE = 262;
    private static final int GAP = 56;
    private static final int TOP = 30;
    private static final int BOTTOM = 44;
    private static final int LETTER_INSET = 13;
    private static final int CROSSHAIR_GAP = 7;
    /** Leaves room for the letters beside the outline. */
    private static final double MARGIN = 1.22;

    private static final double SENSOR_MARGIN = 1.5;

    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<View> VIEWS =
            List.of(new View("Sagittal", 1, 2, 0), new View("Coronal", 0, 2, 1), new View("Axial", 0, 1, 2));

    private final Volume volume;
    private final Box box;
    private final Anatomy anatomy;
    private final double leastShown;
    private final double factor;
    private final ColourMap colours;
    private final double outlineRadius;
    // These are in millimetres, by axis.
    private final double[] outlineCentre;

    private final double[] boxLow = new double[3];
    private final double[] boxHigh = new double[3];
    private final double[] middle = new double[3];
    private final double reach;

    /** The numbers of the axes that run to the right, upwards and through the page. */
    private record View(String name, int across, int up, int through) {}

    /** The outline is that of a sphere, in metres. */
    SliceFigure(
            Volume volume,
            ImageReport.Quantity quantity,
            Vec3<Frame.Image> outlineCentre,
            double outlineRadius,
            Anatomy anatomy) {
        this.volume = volume;
        this.box = volume.box();
        this.anatomy = anatomy;
        // An image is nowhere zero, and would hide the MRI.
        this.leastShown = anatomy.mri() == null
                ? 0
                : IntStream.range(0, box.cells())
                                .mapToDouble(i -> Math.abs(volume.values()[i]))
                                .max()
                                .orElse(0)
                        / 2;
        this.factor = quantity.factor();
        this.colours = colours(volume.values(), quantity);
        this.outlineRadius = outlineRadius * 1000;
        this.outlineCentre = outlineCentre.times(1000).toArray();

        double[] first = box.centre(0).toArray();
        double[] last = box.centre(box.cells() - 1).toArray();
        double widest = 0;
        for (int axis = 0; axis < 3; axis++) {
            boxLow[axis] = (first[axis] - box.spacing() / 2) * 1000;
            boxHigh[axis] = (last[axis] + box.spacing() / 2) * 1000;
            double low = Math.min(boxLow[axis], this.outlineCentre[axis] - this.outlineRadius);
            double high = Math.max(boxHigh[axis], this.outlineCentre[axis] + this.outlineRadius);
            middle[axis] = (low + high) / 2;
            widest = Math.max(widest, high - low);
        }
        this.reach = (anatomy.isPresent() ? SENSOR_MARGIN : MARGIN) * widest / 2;
    }

    private static ColourMap colours(float[] values, ImageReport.Quantity quantity) {
        float smallest = 0;
        float largest = 0;
        for (float value : values) {
            if (value > largest) {
                largest = value;
            } else if (value < smallest) {
                smallest = value;
            }
        }
        return ColourMap.spanning(quantity.label(), smallest * quantity.factor(), largest * quantity.factor());
    }

    /** The frame and the orientation, for a caption. */
    String convention() {
        return switch (box.space()) {
            case HEAD ->
                "Head frame: x points to the right ear, y to the nose and z up. The subject's left is on the left.";
            case SURFACE_RAS ->
                "The MRI's surface RAS frame: x points to the right, y to the front and z up."
                        + " The subject's left is on the left.";
            case SCANNER_RAS ->
                "The MRI's scanner coordinates: x points to the right, y to the front"
                        + " and z up. The subject's left is on the left.";
            case DEVICE ->
                "Device frame: the recording has no head position, so the axes are the helmet's"
                        + " and say nothing sure of the subject's left and right.";
        };
    }

    /** The image, with a crosshair on one cell. */
    Markup through(int cell) {
        Markup svg = draw(box.centre(cell).times(1000).toArray(), cell);
        colours.drawBar(svg, VIEWS.size() * (SIDE + GAP) + 16, TOP, SIDE);
        return svg.end();
    }

    /** Through the outline's centre, with no image. */
    Markup anatomyAlone() {
        return draw(outlineCentre, null).end();
    }

    private Markup draw(double[] place, @Nullable Integer cell) {
        Markup svg = Markup.svg(Page.WIDTH, TOP + SIDE + BOTTOM, "Three orthogonal slices")
                .set("class", "whole");
        for (int i = 0; i < VIEWS.size(); i++) {
            View view = VIEWS.get(i);
            drawPanel(
                    svg,
                    view,
                    new PlotArea(GAP + i * (SIDE + GAP), TOP, SIDE, SIDE, axis(view.across()), axis(view.up())),
                    place,
                    cell);
        }
        return svg;
    }

    private Axis axis(int axis) {
        return Axis.linear(AXES.get(axis) + " (mm)", middle[axis] - reach, middle[axis] + reach);
    }

    private void drawPanel(Markup svg, View view, PlotArea area, double[] crosshair, @Nullable Integer cell) {
        String place = AXES.get(view.through()) + " = " + Numbers.millimetres(crosshair[view.through()] / 1000) + " mm";
        svg.start("g", "slice");
        svg.label("heading start", area.left(), TOP / 2.0, isAnatomical() ? view.name() + ", " + place : place);
        svg.start("rect", "backdrop")
                .bounds(area.left(), area.top(), SIDE, SIDE)
                .end();
        AnatomySlice slice =
                new AnatomySlice(anatomy, area, view.across(), view.up(), view.through(), crosshair[view.through()]);
        slice.drawMri(svg);
        if (anatomy.surfaces().isEmpty()) {
            drawOutline(svg, view, area, crosshair[view.through()]);
        }
        if (cell != null) {
            double left = area.x(boxLow[view.across()]);
            double top = area.y(boxHigh[view.up()]);
            svg.start("g", anatomy.mri() == null ? "alone" : "overlay");
            colours.drawImage(
                    svg,
                    levels(view, cell),
                    left,
                    top,
                    area.x(boxHigh[view.across()]) - left,
                    area.y(boxLow[view.up()]) - top);
            svg.end();
            drawCrosshair(svg, area, area.x(crosshair[view.across()]), area.y(crosshair[view.up()]));
        }
        if (anatomy.isPresent()) {
            slice.drawSurfaces(svg);
            slice.drawSensors(svg);
        }
        drawLetters(svg, view, area);
        area.drawAxes(svg, 40);
        svg.end();
    }

    private byte[][] levels(View view, int cell) {
        int[] size = {box.sizeX(), box.sizeY(), box.sizeZ()};
        int[] index = box.indices(cell);
        byte[][] rows = new byte[size[view.up()]][size[view.across()]];
        for (int row = 0; row < rows.length; row++) {
            index[view.up()] = rows.length - 1 - row;
            for (int column = 0; column < rows[row].length; column++) {
                index[view.across()] = column;
                float value = volume.values()[box.cell(index[0], index[1], index[2])];
                rows[row][column] = Math.abs(value) <= leastShown ? Png.TRANSPARENT : colours.level(value * factor);
            }
        }
        return rows;
    }

    /** The circle in which the slice cuts the sphere. */
    private void drawOutline(Markup svg, View view, PlotArea area, double level) {
        double offset = level - outlineCentre[view.through()];
        if (Math.abs(offset) < outlineRadius) {
            double radius = Math.sqrt(outlineRadius * outlineRadius - offset * offset);
            svg.circle(
                    anatomy.mri() == null ? "outline" : "surface",
                    area.x(outlineCentre[view.across()]),
                    area.y(outlineCentre[view.up()]),
                    radius * SIDE / (2 * reach));
        }
    }

    /** Open in the middle, so as not to hide the cell. */
    private static void drawCrosshair(Markup svg, PlotArea area, double x, double y) {
        svg.line("crosshair", area.left(), y, x - CROSSHAIR_GAP, y)
                .line("crosshair", x + CROSSHAIR_GAP, y, area.right(), y)
                .line("crosshair", x, area.top(), x, y - CROSSHAIR_GAP)
                .line("crosshair", x, y + CROSSHAIR_GAP, x, area.bottom());
    }

    private void drawLetters(Markup svg, View view, PlotArea area) {
        double x = area.left() + SIDE / 2.0;
        double y = area.top() + SIDE / 2.0;
        svg.label("side", area.left() + LETTER_INSET, y, side(view.across(), false))
                .label("side", area.right() - LETTER_INSET, y, side(view.across(), true))
                .label("side", x, area.bottom() - LETTER_INSET, side(view.up(), false))
                .label("side", x, area.top() + LETTER_INSET, side(view.up(), true));
    }

    private String side(int axis, boolean positive) {
        return isAnatomical()
                ? (positive ? "RAS" : "LPI").substring(axis, axis + 1)
                : (positive ? "+" : "−") + AXES.get(axis);
    }

    private boolean isAnatomical() {
        return box.space() != Space.DEVICE;
    }
}
