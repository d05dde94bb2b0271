package org.fluxel.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fluxel.compute.Engine;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Vec3;
import org.fluxel.inverse.Fit;
import org.fluxel.inverse.InverseOperator;
import org.fluxel.model.Peak;
import org.fluxel.model.Reduction;

/**
 * A finished image, as its summary and its report describe it.
 *
 * @param peakCourse the peak voxel's values over the window
 */
record Image(
        ReconstructJob job,
        Measurement measurement,
        Forward forward,
        Grid grid,
        InverseOperator operator,
        int peakVoxel,
        Peak peak,
        double[] peakCourse,
        Fit fit,
        String backend,
        String processor) {

    static Image of(
            ReconstructJob job,
            Measurement measurement,
            Forward forward,
            Grid grid,
            InverseOperator operator,
            ImageFiles files,
            Engine engine) {
        Response response = measurement.response();
        // Computed again, because a reduced image has lost its times.
        double[] course = new double[response.window().count()];
        engine.run(
                operator.at(files.peakVoxel()).image(response.inWindow(), response.trials(), Reduction.NONE, false),
                operator.scalar(),
                slab -> Arrays.setAll(course, sample -> slab.values()[sample]));
        int sample = job.output().reduction() == Reduction.NONE
                ? files.peakFrame()
                : IntStream.range(0, course.length)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> Math.abs(course[i])))
                        .orElseThrow();
        Vec3<Frame.Image> position = grid.centre(files.peakVoxel()).times(1000);
        Peak peak = new Peak(
                Limits.rounded(position.x()),
                Limits.rounded(position.y()),
                Limits.rounded(position.z()),
                Summaries.word(grid.box().space()),
                Limits.rounded(1000 * response.axis().at(response.window().first() + sample)),
                files.peakValue());
        return new Image(
                job,
                measurement,
                forward,
                grid,
                operator,
                files.peakVoxel(),
                peak,
                course,
                operator.fit(response.inWindow(), response.trials()),
                engine.backendName(),
                engine.description());
    }

    Response response() {
        return measurement.response();
    }

    int rank() {
        return operator.spectrum().values().length;
    }

    ImageLabels labels() {
        return ImageLabels.of(job.inverse().method());
    }
}
