package org.fluxel.viz.view;

/** The buttons and sliders on the screen, in their order. */
public enum Control {
    PEAK("Peak"),
    MODE("MIP"),
    CLIP("Clip"),
    HEAD("Head"),
    SENSORS("Sensors"),
    ARROWS("Arrows"),
    SLICES("Slices"),
    LEFT("Left"),
    RIGHT("Right"),
    TOP("Top"),
    FRONT("Front"),
    BACK("Back"),
    HELP("Help"),
    PLAY("Play"),
    TIME("Time"),
    THRESHOLD("Threshold"),
    OPACITY("Opacity");

    private final String label;

    Control(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** A slider's value is {@link Rect#fractionAt} of its rectangle. */
    public boolean isSlider() {
        return this == TIME || this == THRESHOLD || this == OPACITY;
    }
}
