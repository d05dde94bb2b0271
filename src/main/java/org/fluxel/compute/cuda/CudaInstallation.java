package org.fluxel.compute.cuda;

import java.nio.file.Path;
import java.util.List;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcusolver.JCusolver;
import jcuda.libraryPropertyType;
import org.fluxel.compute.DeviceException;

/** What this machine has of CUDA. Whatever is missing or broken is a {@link DeviceException} that says so. */
public final class CudaInstallation {
    private static final int OLDEST_DRIVER = 12000;

    private CudaInstallation() {}

    /** Loads a library and its Java binding, and returns its version and file. */
    public static String load(NvidiaLibrary library) {
        Path file = library.load();
        try {
            return version(library) + ", " + file;
        } catch (LinkageError e) {
            throw Status.unlinked(library.title(), e);
        }
    }

    public static List<Gpu> gpus() {
        load(NvidiaLibrary.DRIVER);
        return Gpu.all();
    }

    private static String version(NvidiaLibrary library) {
        int[] major = {0};
        int[] minor = {0};
        switch (library) {
            case DRIVER -> {
                return driverVersion();
            }
            case NVRTC -> {
                return KernelCompiler.version();
            }
            case CUBLAS -> {
                Status.blas("cublasGetProperty", JCublas2.cublasGetProperty(libraryPropertyType.MAJOR_VERSION, major));
                Status.blas("cublasGetProperty", JCublas2.cublasGetProperty(libraryPropertyType.MINOR_VERSION, minor));
            }
            case CUSOLVER -> {
                Status.solver(
                        "cusolverGetProperty", JCusolver.cusolverGetProperty(libraryPropertyType.MAJOR_VERSION, major));
                Status.solver(
                        "cusolverGetProperty", JCusolver.cusolverGetProperty(libraryPropertyType.MINOR_VERSION, minor));
            }
        }
        return major[0] + "." + minor[0];
    }

    private static String driverVersion() {
        int[] version = {0};
        Status.driver("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
        String text = "CUDA " + version[0] / 1000 + "." + version[0] % 1000 / 10;
        if (version[0] < OLDEST_DRIVER) {
            throw new DeviceException("the NVIDIA driver is for " + text + ", and CUDA 12 or later is needed", false);
        }
        return text;
    }
}
