package org.fluxel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import javax.imageio.ImageIO;
import org.fluxel.viz.view.Rect;
import org.joml.Vector2d;
import org.joml.Vector2dc;

/** A screenshot, decoded by the JDK. */
public record Picture(BufferedImage image) {
    /** Only the colour maps' reds and yellows: all else in the 3D view and the slices is grey or blue. */
    public static final IntPredicate WARM = colour -> ((colour >> 16) & 0xff) > (colour & 0xff) + 25;

    public static Picture read(Path file) throws IOException {
        return new Picture(ImageIO.read(file.toFile()));
    }

    public List<Vector2d> pixels(Rect area, IntPredicate wanted) {
        List<Vector2d> found = new ArrayList<>();
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                if (wanted.test(image.getRGB(x, y))) {
                    found.add(new Vector2d(x + 0.5, y + 0.5));
                }
            }
        }
        return found;
    }

    public Vector2d centreOf(Rect area, IntPredicate wanted) {
        List<Vector2d> found = pixels(area, wanted);
        assertThat(found).hasSizeGreaterThan(10);
        Vector2d sum = new Vector2d();
        found.forEach(sum::add);
        return sum.div(found.size());
    }

    public int at(Vector2dc pixel) {
        return image.getRGB((int) pixel.x(), (int) pixel.y());
    }
}
