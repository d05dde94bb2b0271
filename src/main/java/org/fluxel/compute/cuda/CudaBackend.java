package org.fluxel.compute.cuda;

import java.util.List;
import org.fluxel.compute.Backend;
import org.fluxel.compute.DeviceException;
import org.fluxel.compute.Scalar;
import org.fluxel.compute.Session;
import org.fluxel.math.Eigen;
import org.fluxel.math.Matrix;
import org.fluxel.math.Svd;

/** Tiles that are made and used in a GPU's memory, with kernels compiled for it, cuBLAS and cuSOLVER. */
public final class CudaBackend implements Backend {
    private final Gpu gpu;
    private final CudaContext context;
    private final CudaSolver solver;

    private CudaBackend(Gpu gpu, CudaContext context) {
        this.gpu = gpu;
        this.context = context;
        this.solver = new CudaSolver(context);
        // Now, so that the free memory that sizes the tiles is what the streams' handles leave.
        try (Workspace workspace = new Workspace(context)) {
            for (int lane = 0; lane < CudaSession.LANES; lane++) {
                workspace.stream();
            }
        }
    }

    /** Opens a GPU by its number, or throws a {@link DeviceException} that says what stands in the way. */
    public static CudaBackend onDevice(int index) {
        // First and alone: without a driver, no JCuda class is loaded and no native is unpacked.
        NvidiaLibrary.DRIVER.load();
        List<Gpu> gpus = CudaInstallation.gpus();
        if (gpus.isEmpty()) {
            throw new DeviceException("the NVIDIA driver finds no GPU", false);
        }
        if (index >= gpus.size()) {
            throw new DeviceException("there is no GPU " + index + "; the last is " + (gpus.size() - 1), false);
        }
        for (NvidiaLibrary library : NvidiaLibrary.values()) {
            CudaInstallation.load(library);
        }
        CudaContext context = new CudaContext(gpus.get(index));
        try {
            return new CudaBackend(gpus.get(index), context);
        } catch (RuntimeException e) {
            release(context);
            throw e;
        }
    }

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public String description() {
        return gpu.description();
    }

    @Override
    public Session open(Scalar scalar) {
        return new CudaSession(context, scalar);
    }

    @Override
    public Eigen eigen(Matrix symmetric) {
        return solver.eigen(symmetric);
    }

    @Override
    public Matrix divide(Matrix rows, Matrix square) {
        return solver.divide(rows, square);
    }

    @Override
    public Svd svd(Matrix matrix) {
        return solver.svd(matrix);
    }

    @Override
    public void close() {
        release(context);
    }

    private static void release(CudaContext context) {
        try {
            context.close();
        } catch (DeviceException e) {
            // Every result has been waited for, so this can only repeat a fault that has been reported already.
        }
    }
}
