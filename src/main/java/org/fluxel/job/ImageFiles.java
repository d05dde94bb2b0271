package org.fluxel.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.fluxel.data.Grid;
import org.fluxel.data.Volume;
import org.fluxel.inverse.Slab;
import org.fluxel.io.nifti.Gzip;
import org.fluxel.io.nifti.NiftiWriter;
import org.jspecify.annotations.Nullable;

/** A result's NIfTI files, filled slab by slab, and the largest value that has passed. */
final class ImageFiles implements Consumer<Slab>, AutoCloseable {
    private static final String ESTIMATE = "estimate.nii";
    private static final String VECTORS = "vectors.nii";

    private final Path folder;
    private final int frames;
    private final NiftiWriter estimate;
    private final @Nullable NiftiWriter vectors;
    private float peakValue;
    private int peakVoxel;
    private int peakFrame;

    ImageFiles(Path folder, Grid grid, int frames, double start, double step, String description, boolean withVectors) {
        this.folder = folder;
        this.frames = frames;
        this.estimate = NiftiWriter.create(folder.resolve(ESTIMATE), grid, frames, 1, start, step, description);
        this.vectors = withVectors
                ? NiftiWriter.create(folder.resolve(VECTORS), grid, frames, 3, start, step, description)
                : null;
    }

    /** The most disk space that the files take at any moment. */
    static long bytes(Grid grid, int frames, OutputSettings settings) {
        long plain = NiftiWriter.bytes(grid.box(), frames, settings.vectors() ? 4 : 1);
        return settings.compress()
                ? plain + (long) ((double) plain * grid.voxels() / grid.box().cells())
                : plain;
    }

    @Override
    public void accept(Slab slab) {
        for (int frame = 0; frame < frames; frame++) {
            seekPeak(slab, frame);
        }
        estimate.write(slab.firstVoxel(), slab.count(), 0, slab.values());
        for (int axis = 0; vectors != null && axis < 3; axis++) {
            vectors.write(slab.firstVoxel(), slab.count(), axis, slab.vectors()[axis]);
        }
    }

    private void seekPeak(Slab slab, int frame) {
        float[] values = slab.values();
        float largest = Math.abs(peakValue);
        for (int i = frame * slab.count(), end = i + slab.count(); i < end; i++) {
            if (!(Math.abs(values[i]) <= largest)) {
                if (!Float.isFinite(values[i])) {
                    throw new ArithmeticException(
                            "The image has values that are not finite. Check the recording's units.");
                }
                largest = Math.abs(values[i]);
                peakValue = values[i];
                peakVoxel = slab.firstVoxel() + i % slab.count();
                peakFrame = frame;
            }
        }
    }

    float peakValue() {
        return peakValue;
    }

    int peakVoxel() {
        return peakVoxel;
    }

    int peakFrame() {
        return peakFrame;
    }

    Volume peakVolume() {
        return estimate.readFrame(peakFrame);
    }

    /** Closes the files, compresses them if asked, and returns their names. */
    List<String> finish(boolean compress, int threads) {
        close();
        List<String> names = vectors == null ? List.of(ESTIMATE) : List.of(ESTIMATE, VECTORS);
        if (!compress) {
            return names;
        }
        for (String name : names) {
            Gzip.compress(folder.resolve(name), folder.resolve(name + ".gz"), threads);
            try {
                Files.delete(folder.resolve(name));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return names.stream().map(name -> name + ".gz").toList();
    }

    @Override
    public void close() {
        estimate.close();
        if (vectors != null) {
            vectors.close();
        }
    }
}
