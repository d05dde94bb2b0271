package org.fluxel.compute;

/**
 * The field of a source at y in an unbounded conductor, summed over each row's points r, with a = r − y.
 *
 * @param table the points, and for the magnetic field their weighted normals n
 */
public record FreeSpaceKernel(Quantity quantity, SarvasKernel table) implements FieldKernel {
    /** What is evaluated, without its physical constant. */
    public enum Quantity {
        /** a×n / |a|³. */
        MAGNETIC_FIELD,
        /** a / |a|³. */
        DIPOLE_POTENTIAL,
        /** 1/|a| − 1/|r|: the current returns at the origin, as it does in the series of a sphere. */
        MONOPOLE_POTENTIAL
    }

    @Override
    public int rows() {
        return table.rows();
    }

    @Override
    public int components() {
        return quantity == Quantity.MONOPOLE_POTENTIAL ? 1 : 3;
    }
}
