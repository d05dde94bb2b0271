package org.fluxel.compute;

import java.util.Objects;

/**
 * A packed row-major matrix in a back end's memory. In a tile of n voxels, component c of voxel v is column c·n + v.
 *
 * @param offset of the first entry, counted in numbers
 */
public record Tile(Memory memory, int offset, int rows, int columns) {
    /** An allocation, which only its back end can read. */
    public interface Memory {}

    /** The start of the same memory as a matrix that is no larger: the last tile of a grid is short. */
    public Tile shaped(int newRows, int newColumns) {
        Objects.checkIndex((long) newRows * newColumns, size() + 1L);
        return new Tile(memory, offset, newRows, newColumns);
    }

    public Tile rowRange(int first, int count) {
        Objects.checkFromIndexSize(first, count, rows);
        return new Tile(memory, offset + first * columns, count, columns);
    }

    public int size() {
        return rows * columns;
    }
}
