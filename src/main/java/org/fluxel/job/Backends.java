package org.fluxel.job;

import java.util.Optional;
import org.fluxel.compute.Backend;
import org.fluxel.compute.DeviceException;
import org.fluxel.compute.Engine;
import org.fluxel.compute.SelfCheck;
import org.fluxel.compute.cpu.CpuBackend;
import org.fluxel.compute.cuda.CudaBackend;
import org.fluxel.data.Listener;
import org.fluxel.job.ComputeSettings.Processor;
import org.fluxel.model.InputException;

/** Opens the back end that the settings ask for. */
final class Backends {
    private Backends() {}

    static Engine open(ComputeSettings settings, Listener listener) {
        Optional<Backend> gpu = gpu(settings, true, listener);
        if (gpu.isPresent() && settings.backend() == Processor.CUDA) {
            return new Engine(gpu.get(), null, listener);
        }
        Backend cpu = CpuBackend.tuned(settings.threads(), listener);
        return gpu.isPresent() ? new Engine(gpu.get(), cpu, listener) : new Engine(cpu, null, listener);
    }

    /** The GPU, if the settings allow one and it works. If not, {@code auto} says why and {@code cuda} fails. */
    static Optional<Backend> gpu(ComputeSettings settings, boolean selfCheck, Listener listener) {
        if (settings.backend() == Processor.CPU) {
            return Optional.empty();
        }

        try {
            return Optional.of(selfCheck ? checkedGpu(settings.device()) : CudaBackend.onDevice(settings.device()));
        } catch (DeviceException e) {
            if (settings.backend() == Processor.CUDA) {
                throw new InputException("--backend cuda cannot run: " + e.getMessage()
                        + ".\nSee 'fluxel devices', or use --backend cpu.");
            }
            listener.note("Using the CPU: " + e.getMessage() + ".");
            return Optional.empty();
        }
    }

    static Backend checkedGpu(int device) {
        Backend gpu = CudaBackend.onDevice(device);
        try {
            SelfCheck.run(gpu, CpuBackend.scalar(1));
            return gpu;
        } catch (RuntimeException e) {
            gpu.close();
            throw e;
        }
    }
}
