package org.fluxel.compute;

import org.fluxel.compute.cpu.CpuBackend;

class ScalarBackendTest extends BackendConformance {
    @Override
    protected Backend open() {
        return CpuBackend.scalar(1);
    }
}
