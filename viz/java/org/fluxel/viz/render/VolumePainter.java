package org.fluxel.viz.render;

import java.util.Optional;
import org.fluxel.data.Listener;
import org.fluxel.viz.gl.Program;
import org.fluxel.viz.gl.Triangles;
import org.fluxel.viz.scene.Scene;
import org.fluxel.viz.view.Projection;
import org.fluxel.viz.view.ViewState;
import org.joml.Vector3d;

/** The activity and the MRI, as slices and by ray casting. */
final class VolumePainter implements AutoCloseable {
    /** In voxels. */
    private static final double FINE_STEP = 0.5;

    private static final double COARSE_STEP = 1.5;
    /** The share of the MRI's white at which tissue begins. */
    private static final double TISSUE = 0.2;
    /** The optical depth of the whole scene, were it filled with the peak, at full opacity. */
    private static final double DENSEST = 400;

    private final Program slice = new Program("cover.vert", "slice.frag");
    private final Program rays = new Program("cover.vert", "volume.frag");
    private final Triangles cover = Triangles.cover();
    private final Scene scene;
    private final Shading shading;
    private final VolumeTexture activity;
    private final VolumeTexture anatomy;
    private int loadedFrame = -1;

    VolumePainter(Scene scene, Shading shading, Listener listener) {
        this.scene = scene;
        this.shading = shading;
        Optional<Scene.Anatomy> mri = Optional.ofNullable(scene.anatomy());
        activity =
                scene.activity().map(image -> new VolumeTexture(image.raster())).orElseGet(VolumeTexture::empty);
        anatomy = mri.map(volume -> new VolumeTexture(volume.raster())).orElseGet(VolumeTexture::empty);
        mri.ifPresent(volume -> anatomy.load(volume.values(), volume.white()));
        activity.warning("image").ifPresent(listener::warn);
        anatomy.warning("MRI").ifPresent(listener::warn);
    }

    private void load(int frame) {
        if (frame != loadedFrame) {
            scene.activity()
                    .ifPresent(image ->
                            activity.load(image.frame(frame), scene.peak().size()));
            loadedFrame = frame;
        }
    }

    private boolean showsAnatomy(ViewState state) {
        return scene.anatomy() != null && state.layers.contains(ViewState.Layer.HEAD);
    }

    void drawSlice(Projection view, ViewState state) {
        load(state.frame);
        shading.use(slice, view, state).set("anatomyShown", showsAnatomy(state));
        activity.bind(slice, "activity");
        anatomy.bind(slice, "anatomy");
        cover.draw();
    }

    void castRays(Projection view, ViewState state, boolean coarse) {
        load(state.frame);
        Vector3d extent = new Vector3d(state.high()).sub(state.low());
        shading.use(rays, view, state)
                .set("brickSide", VolumeTexture.BRICK_SIDE)
                .set("tissue", TISSUE)
                .set("maximumIntensity", state.mode == ViewState.Mode.MIP)
                .set("extinction", DENSEST * state.opacity * state.opacity / extent.get(extent.maxComponent()));
        activity.bindForRays(rays, "activity", 0.98 * state.threshold, coarse ? COARSE_STEP : FINE_STEP);
        anatomy.bindForRays(rays, "anatomy", showsAnatomy(state) ? TISSUE : Double.POSITIVE_INFINITY, coarse ? 2 : 1);
        cover.draw();
    }

    @Override
    public void close() {
        activity.close();
        anatomy.close();
        cover.close();
        rays.close();
        slice.close();
    }
}
