package org.fluxel.io.fif;

/** How a tag's value is stored. */
final class TagType {
    static final int VOID = 0;
    static final int SHORT = 2;
    static final int INT = 3;
    static final int FLOAT = 4;
    static final int DOUBLE = 5;
    static final int STRING = 10;
    static final int PACKED_SHORT = 16;
    static final int COMPLEX_FLOAT = 20;
    static final int COMPLEX_DOUBLE = 21;
    /** A float offset and a float scale, then shorts. */
    static final int SCALED_SHORTS = 23;

    static final int CHANNEL = 30;
    static final int ID = 31;
    static final int HEAD_POINT = 33;
    static final int TRANSFORM = 35;
    /** Added to an element type: a dense array by rows, then its sizes, last first, then their number. */
    static final int MATRIX = 0x4000_0000;

    private TagType() {}

    /** The bytes of one number, or 0 for a type that is no number. */
    static int width(int type) {
        return switch (type) {
            case SHORT, PACKED_SHORT -> 2;
            case INT, FLOAT -> 4;
            case DOUBLE, COMPLEX_FLOAT -> 8;
            case COMPLEX_DOUBLE -> 16;
            default -> 0;
        };
    }
}
