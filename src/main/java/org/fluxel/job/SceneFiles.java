package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import org.fluxel.data.Frame;
import org.fluxel.data.Icosphere;
import org.fluxel.data.Mesh;
import org.fluxel.data.Sphere;
import org.fluxel.data.Transform;
import org.fluxel.io.ResultFiles;
import org.fluxel.io.gifti.GiftiFile;
import org.fluxel.io.table.SensorTable;

/** Writes what a viewer draws about a result: the sensors and the head, in the result's frame. */
final class SceneFiles {
    private static final int SPHERE_DIVISIONS = 3;

    private SceneFiles() {}

    /** The outermost of the surfaces stands for the head, or else the sphere. Returns the files' names. */
    static List<String> write(
            Path folder,
            Measurement measurement,
            Sphere scalp,
            List<Mesh<Frame.Head>> surfaces,
            Transform<Frame.Head, Frame.Image> toImage) {
        Mesh<Frame.Head> head =
                surfaces.isEmpty() ? Icosphere.about(scalp, SPHERE_DIVISIONS) : surfaces.get(surfaces.size() - 1);
        GiftiFile.write(folder.resolve(ResultFiles.HEAD), new GiftiFile.Surface(head.moved(toImage), List.of()));
        SensorTable.write(folder.resolve(ResultFiles.SENSORS), measurement.sensorPlaces(toImage));
        return List.of(ResultFiles.HEAD, ResultFiles.SENSORS);
    }
}
