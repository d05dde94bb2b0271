package org.fluxel.compute.cpu;

/** Finds the incubating Vector API. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    static final boolean PRESENT = ModuleLayer.boot().findModule(NAME).isPresent() || loadLate();

    private VectorModule() {}

    /** With --add-modules the JVM prints a warning on every run, so the jar's manifest opens this way instead. */
    private static boolean loadLate() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return false;
        }
    }

    /** By name, so that nothing links against the module where it is absent. */
    static <T> T instantiate(String simpleName, Class<T> type) {
        try {
            return Class.forName(VectorModule.class.getPackageName() + ".vector." + simpleName)
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The vector kernels are missing from this build", e);
        }
    }
}
