package org.fluxel.forward;

import java.util.ArrayList;
import java.util.List;
import org.fluxel.data.Frame;
import org.fluxel.data.Grid;
import org.fluxel.data.Vec3;

/** The places at which a lead field is wanted, produced a stretch at a time. */
public interface SourcePoints {
    int count();

    List<Vec3<Frame.Head>> range(int first, int count);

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
