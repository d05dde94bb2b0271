package org.fluxel.viz.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CameraTest {
    private static final Rect AREA = new Rect(10, 20, 400, 200);

    private final Camera camera = new Camera(new Vector3d(), 100);

    @ParameterizedTest
    @CsvSource({"LEFT,-20,30,10", "RIGHT,20,30,-10", "TOP,10,20,-30", "FRONT,-10,30,-20", "BACK,10,30,20"})
    void presetsSeeTheHeadFromTheirSide(Camera.Preset preset, double right, double up, double depth) {
        camera.look(preset);
        Vector3d point = new Vector3d(10, 20, 30);
        assertThat(pixel(point).distance(210 + right, 120 - up)).isLessThan(1e-9);
        assertThat(Math.abs(camera.projection(AREA).depth(point) - depth)).isLessThan(1e-9);
    }

    @Test
    void theSceneFollowsADrag() {
        Vector3d near = camera.projection(AREA).forward().mul(-50);
        camera.orbit(10, 10);
        Vector2d turned = pixel(near);
        assertThat(turned.x).isGreaterThan(215);
        assertThat(turned.y).isGreaterThan(125);
        camera.pan(7, -3, AREA);
        assertThat(pixel(near).distance(turned.add(7, -3))).isLessThan(1e-9);
    }

    @Test
    void theRayThroughAPointsPixelMeetsIt() {
        camera.orbit(37, -48);
        camera.zoom(2.5);
        camera.pan(30, 11, AREA);
        Vector3d point = new Vector3d(-40, 12, 66);
        Camera.Ray ray = camera.ray(pixel(point).x, pixel(point).y, AREA);
        assertThat(ray.at(point.distance(ray.origin())).distance(point)).isLessThan(1e-9);
    }

    private Vector2d pixel(Vector3d point) {
        return camera.projection(AREA).toPixel(point);
    }
}
