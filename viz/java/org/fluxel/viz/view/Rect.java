package org.fluxel.viz.view;

/** A rectangle of framebuffer pixels, with the origin at the top left and y running down. */
public record Rect(int x, int y, int width, int height) {
    public static final Rect EMPTY = new Rect(0, 0, 0, 0);

    public Rect {
        width = Math.max(0, width);
        height = Math.max(0, height);
    }

    public boolean isEmpty() {
        return width == 0 || height == 0;
    }

    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public double centreX() {
        return x + width / 2.0;
    }

    public double centreY() {
        return y + height / 2.0;
    }

    public boolean contains(double pixelX, double pixelY) {
        return pixelX >= x && pixelX < right() && pixelY >= y && pixelY < bottom();
    }

    /** 0 at the left edge and before it, 1 at the right edge and beyond. */
    public double fractionAt(double pixelX) {
        return Math.max(0, Math.min(1, (pixelX - x) / Math.max(1, width)));
    }
}
