package org.fluxel.job;

import org.fluxel.data.Grid;
import org.fluxel.inverse.Fit;
import org.fluxel.inverse.InterpolationCheck;
import org.fluxel.inverse.Solution;
import org.fluxel.model.Peak;
import org.jspecify.annotations.Nullable;

/**
 * A finished image, as its summary and its report describe it.
 *
 * @param peakCourse the peak voxel's values over the window
 * @param interpolation null if every voxel was evaluated
 */
record Image(
        ReconstructJob job,
        Measurement measurement,
        Response response,
        SourceModel model,
        Solution solution,
        int peakVoxel,
        Peak peak,
        double[] peakCourse,
        InterpolationCheck.@Nullable Found interpolation,
        String backend,
        String processor) {
    Grid grid() {
        return model.grid();
    }

    Fit fit() {
        return solution.fit();
    }

    int rank() {
        return solution.rank();
    }

    ImageLabels labels() {
        return ImageLabels.of(job.inverse().method(), model.kind());
    }
}
