package org.fluxel.forward;

import org.fluxel.compute.Frames;
import org.fluxel.compute.Pass;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;

/** Each voxel's sum of squares over its tile's columns: the least work that makes and uses the whole lead field. */
public record SensitivityPass(LeadField field) implements Pass<float[]> {
    @Override
    public String name() {
        return "Lead field";
    }

    @Override
    public int voxels() {
        return field.voxels();
    }

    @Override
    public int valuesPerVoxel() {
        return field.valuesPerVoxel() + 1;
    }

    @Override
    public Plan<float[]> prepare(Session session) {
        LeadField.Plan plan = field.prepare(session);
        return (lane, tileVoxels) -> {
            LeadField.Tiles tiles = plan.on(lane, tileVoxels);
            Tile space = lane.allocate(1, tileVoxels);
            return new Worker<>() {
                private float[] part = new float[0];
                private int partStart;

                @Override
                public void begin(int firstVoxel, int count) {
                    part = new float[count];
                    partStart = firstVoxel;
                }

                @Override
                public void tile(int firstVoxel, int count) {
                    Tile energies = space.shaped(1, count);
                    lane.voxelEnergies(tiles.get(firstVoxel, count), energies);
                    lane.read(energies, 1, new Frames(part, firstVoxel - partStart, 0));
                }

                @Override
                public float[] end() {
                    return part;
                }
            };
        };
    }
}
