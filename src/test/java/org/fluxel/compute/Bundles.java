package org.fluxel.compute;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluxel.math.Matrix;

/** Bundles from and to matrices of voxels × fields, a row at a time so that offsets are tested. */
record Bundles(StencilLane lane, Scalar scalar) {
    int width() {
        return StencilLane.ROW_BYTES / scalar.bytes();
    }

    private static ByteBuffer row() {
        return ByteBuffer.allocate(StencilLane.ROW_BYTES).order(ByteOrder.nativeOrder());
    }

    StencilLane.Bundle of(Matrix values) {
        StencilLane.Bundle bundle = lane.allocate(values.rows());
        for (int voxel = 0; voxel < values.rows(); voxel++) {
            ByteBuffer row = row();
            for (double value : values.row(voxel)) {
                if (scalar == Scalar.FLOAT) {
                    row.putFloat((float) value);
                } else {
                    row.putDouble(value);
                }
            }
            lane.write(row.flip(), bundle, voxel);
        }
        return bundle;
    }

    Matrix read(StencilLane.Bundle bundle, int voxels) {
        List<ByteBuffer> rows = Stream.generate(Bundles::row).limit(voxels).toList();
        IntStream.range(0, voxels).forEach(voxel -> lane.read(bundle, voxel, rows.get(voxel)));
        return Matrix.of(
                voxels,
                width(),
                (v, c) -> scalar == Scalar.FLOAT
                        ? rows.get(v).getFloat(4 * c)
                        : rows.get(v).getDouble(8 * c));
    }
}
