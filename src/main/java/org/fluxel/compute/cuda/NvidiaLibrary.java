package org.fluxel.compute.cuda;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.fluxel.compute.DeviceException;

/** The native libraries behind JCuda. This class touches no JCuda class, so a machine with no driver pays nothing. */
public enum NvidiaLibrary {
    DRIVER("NVIDIA driver", "libcuda.so.1", "nvcuda.dll"),
    NVRTC("NVRTC", "libnvrtc-builtins.so.12* !libnvrtc.so.12", "nvrtc-builtins64_12*.dll !nvrtc64_120_0.dll"),
    CUBLAS("cuBLAS", "libcublasLt.so.12 !libcublas.so.12", "cublasLt64_12.dll !cublas64_12.dll"),
    CUSOLVER(
            "cuSOLVER",
            "libnvJitLink.so.12 libcusparse.so.12 !libcusolver.so.11 libcusolverMg.so.11",
            "nvJitLink_120_0.dll cusparse64_12.dll !cusolver64_11.dll cusolverMg64_11.dll");

    public static final String INSTALL = "pip install nvidia-cuda-nvrtc-cu12 nvidia-cublas-cu12 nvidia-cusolver-cu12";

    private static final Map<NvidiaLibrary, Path> LOADED = new ConcurrentHashMap<>();

    private final String title;
    private final String linuxFiles;
    private final String windowsFiles;

    /** Files are in the order of loading. Among several, "!" marks the library itself and the rest go with it. */
    NvidiaLibrary(String title, String linuxFiles, String windowsFiles) {
        this.title = title;
        this.linuxFiles = linuxFiles;
        this.windowsFiles = windowsFiles;
    }

    public String title() {
        return title;
    }

    /** JCuda has natives for these platforms only. */
    public static boolean platformHasCuda() {
        String system = System.getProperty("os.name");
        return System.getProperty("os.arch").equals("amd64")
                && (system.equals("Linux") || system.startsWith("Windows"));
    }

    /** Loads by full path, so that JCuda's natives find the library already there, wherever it is installed. */
    Path load() {
        return LOADED.computeIfAbsent(this, library -> load(LibrarySearch.ofThisMachine()));
    }

    private Path load(LibrarySearch search) {
        if (!platformHasCuda()) {
            throw new DeviceException("CUDA needs Linux or Windows on x86-64", false);
        }
        String files = search.windows() ? windowsFiles : linuxFiles;
        String name = files.substring(files.indexOf('!') + 1).split(" ", 2)[0];
        Optional<Path> found = this == DRIVER ? search.driver(name) : search.library(name);
        if (found.isEmpty()) {
            throw new DeviceException("no " + title + " (" + name + ") was found", false);
        }
        Path library = found.get();
        try {
            for (String file : files.split(" ", -1)) {
                Optional<Path> next = file.endsWith(name)
                        ? found
                        : LibrarySearch.matches(library.resolveSibling("."), file).stream()
                                .findFirst()
                                .or(() -> search.library(file));
                next.ifPresent(path -> System.load(path.toString()));
            }
        } catch (UnsatisfiedLinkError e) {
            throw Status.unlinked(title, e);
        }
        return library;
    }
}
