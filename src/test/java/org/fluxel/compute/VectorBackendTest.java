package org.fluxel.compute;

import static org.assertj.core.api.Assertions.assertThat;

import org.fluxel.compute.cpu.CpuBackend;
import org.fluxel.data.Listener;

class VectorBackendTest extends BackendConformance {
    @Override
    protected Backend open() {
        Backend backend = CpuBackend.tuned(1, Listener.SILENT);
        assertThat(backend.description()).contains("vector");
        return backend;
    }
}
