package org.fluxel.viz.render;

import java.util.Optional;
import org.fluxel.viz.gl.Program;
import org.fluxel.viz.scene.Scene;
import org.fluxel.viz.view.Projection;
import org.fluxel.viz.view.ViewState;
import org.lwjgl.opengl.GL33C;

/** The head as glass, and a map. */
final class SurfacePainter implements AutoCloseable {
    private final Program program = new Program("surface.vert", "surface.frag");
    private final Scene scene;
    private final Shading shading;
    private final Optional<SurfaceMesh> head;
    private final Optional<SurfaceMesh> map;

    SurfacePainter(Scene scene, Shading shading) {
        this.scene = scene;
        this.shading = shading;
        this.head = Optional.ofNullable(scene.anatomy() == null ? scene.head() : null)
                .map(SurfaceMesh::new);
        this.map = scene.map().map(field -> new SurfaceMesh(field.mesh()));
    }

    void draw(Projection view, ViewState state) {
        shading.use(program, view, state).set("reach", state.camera.reach());
        GL33C.glEnable(GL33C.GL_DEPTH_TEST);
        scene.map().ifPresent(field -> {
            program.set("isMap", true);
            map.orElseThrow()
                    .draw(vertex -> field.value(vertex, state.frame)
                            / Math.max(Float.MIN_NORMAL, scene.peak().size()));
        });
        if (state.layers.contains(ViewState.Layer.HEAD) && map.isEmpty()) {
            GL33C.glDepthMask(false);
            program.set("isMap", false);
            head.ifPresent(mesh -> mesh.draw(vertex -> 0));
            GL33C.glDepthMask(true);
        }
        GL33C.glDisable(GL33C.GL_DEPTH_TEST);
    }

    @Override
    public void close() {
        head.ifPresent(SurfaceMesh::close);
        map.ifPresent(SurfaceMesh::close);
        program.close();
    }
}
