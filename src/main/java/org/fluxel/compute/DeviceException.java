package org.fluxel.compute;

/** A device could not do what was asked. */
public final class DeviceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean outOfMemory;

    public DeviceException(String message, boolean outOfMemory) {
        super(message);
        this.outOfMemory = outOfMemory;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** True if smaller tiles may help. */
    public boolean outOfMemory() {
        return outOfMemory;
    }
}
