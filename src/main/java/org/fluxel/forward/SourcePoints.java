package org.fluxel.forward;

import java.util.ArrayList;
import java.util.List;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Sphere;
import org.fluxel.data.Vec3;

/** The places at which a lead field is wanted, produced a stretch at a time. */
public interface SourcePoints {
    int count();

    List<Vec3<Frame.Head>> range(int first, int count);

    /** A stretch as the kernels take it: all x, then y, then z, about a sphere's centre and in its radii. */
    default double[] within(Sphere sphere, int first, int count) {
        double[] coordinates = new double[3 * count];
        List<Vec3<Frame.Head>> points = range(first, count);
        for (int i = 0; i < count; i++) {
            Vec3<Frame.Head> point = points.get(i).minus(sphere.centre()).times(1 / sphere.radius());
            // Weights that grow as a voxel falls silent must see the centre as exactly silent.
            if (point.dot(point) > 1e-18) {
                coordinates[i] = point.x();
                coordinates[count + i] = point.y();
                coordinates[2 * count + i] = point.z();
            }
        }
        return coordinates;
    }

    static SourcePoints of(List<Vec3<Frame.Head>> points) {
        return new SourcePoints() {
            @Override
            public int count() {
                return points.size();
            }

            @Override
            public List<Vec3<Frame.Head>> range(int first, int count) {
                return points.subList(first, first + count);
            }
        };
    }

    static SourcePoints of(Grid grid) {
        return new SourcePoints() {
            @Override
            public int count() {
                return grid.voxels();
            }

            @Override
            public List<Vec3<Frame.Head>> range(int first, int count) {
                List<Vec3<Frame.Head>> points = new ArrayList<>(count);
                for (int cell : grid.cells(first, count)) {
                    points.add(grid.toHead().point(grid.box().centre(cell)));
                }
                return points;
            }
        };
    }
}
