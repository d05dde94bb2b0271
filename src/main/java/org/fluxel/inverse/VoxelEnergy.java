package org.fluxel.inverse;

import org.fluxel.compute.Lane;
import org.fluxel.compute.Session;
import org.fluxel.compute.Tile;
import org.fluxel.math.Lapack;
import org.fluxel.math.Matrix;

/** |matrix · G|² for each voxel of a tile G, over a scale that keeps it within a float's range. */
final class VoxelEnergy {
    /** On one lane. The result, 1 × voxels, is valid until the next call. */
    interface Meter {
        Tile of(Tile gain, int count);
    }

    /** In one session. */
    interface Plan {
        Meter on(Lane lane, int tileVoxels);
    }

    private final double scale;
    private final boolean triangular;
    private final Matrix factor;
    private final int components;

    VoxelEnergy(Matrix matrix, int components) {
        this.components = components;
        this.scale = matrix.norm();
        // A triangular factor gives the same norms in half the work, unless the matrix has few rows.
        this.triangular = 2 * matrix.rows() > matrix.columns();
        this.factor = (triangular ? Lapack.triangularFactor(matrix) : matrix).times(1 / scale);
    }

    /** The true norm is this times the root of the measured energy. */
    double scale() {
        return scale;
    }

    int valuesPerVoxel() {
        return components * factor.rows() + 1;
    }

    Plan prepare(Session session) {
        Tile left = session.constant(factor);
        return (lane, tileVoxels) -> {
            Tile productSpace = lane.allocate(factor.rows(), components * tileVoxels);
            Tile energySpace = lane.allocate(1, tileVoxels);
            return (gain, count) -> {
                Tile product = productSpace.shaped(factor.rows(), gain.columns());
                if (triangular) {
                    lane.multiplyUpper(left, gain, product);
                } else {
                    lane.multiply(left, gain, product, false);
                }
                Tile energies = energySpace.shaped(1, count);
                lane.voxelEnergies(product, energies);
                return energies;
            };
        };
    }
}
