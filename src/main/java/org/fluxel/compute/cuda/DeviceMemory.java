package org.fluxel.compute.cuda;

import jcuda.driver.CUdeviceptr;
import org.fluxel.compute.Scalar;
import org.fluxel.compute.Tile;

/** An allocation behind tiles. */
record DeviceMemory(CUdeviceptr start, Scalar scalar) implements Tile.Memory {
    static Tile allocate(Workspace workspace, Scalar scalar, int rows, int columns) {
        CUdeviceptr start = workspace.allocate(Math.multiplyExact(rows, columns), scalar.bytes());
        return new Tile(new DeviceMemory(start, scalar), 0, rows, columns);
    }

    /** Where the tile's first entry is. */
    static CUdeviceptr of(Tile tile) {
        DeviceMemory memory = (DeviceMemory) tile.memory();
        return memory.start.withByteOffset((long) tile.offset() * memory.scalar.bytes());
    }
}
