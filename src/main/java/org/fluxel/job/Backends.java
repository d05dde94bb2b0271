package org.fluxel.job;

import java.util.concurrent.CompletableFuture;
import org.fluxel.compute.Engine;
import org.fluxel.compute.cpu.CpuBackend;
import org.fluxel.data.Listener;
import org.fluxel.math.Lapack;

/** Opens the back end that the settings ask for. */
final class Backends {
    private Backends() {}

    /** Loads the native libraries on another thread, while the caller reads its files. */
    static void preload() {
        CompletableFuture.runAsync(Lapack::load).isDone();
    }

    static Engine open(ComputeSettings settings, Listener listener) {
        return new Engine(CpuBackend.tuned(settings.threads(), listener), null, listener);
    }
}
