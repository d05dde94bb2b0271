package org.fluxel.compute.cuda;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * A device as the driver lists it.
 *
 * @param architecture the compute capability times ten, as in sm_80
 */
public record Gpu(int index, String name, int architecture, long bytes) {
    /** The driver must be loaded. */
    static List<Gpu> all() {
        int status = JCudaDriver.cuInit(0);
        if (status == CUresult.CUDA_ERROR_NO_DEVICE) {
            return List.of();
        }
        Status.driver("cuInit", status);
        int[] count = {0};
        Status.driver("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
        List<Gpu> all = new ArrayList<>();
        for (int index = 0; index < count[0]; index++) {
            CUdevice device = handle(index);
            byte[] name = new byte[256];
            Status.driver("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, device));
            long[] bytes = {0};
            Status.driver("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(bytes, device));
            all.add(new Gpu(
                    index,
                    new String(name, StandardCharsets.UTF_8).split("\0", 2)[0],
                    10 * attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
                            + attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR),
                    bytes[0]));
        }
        return all;
    }

    static CUdevice handle(int index) {
        CUdevice device = new CUdevice();
        Status.driver("cuDeviceGet", JCudaDriver.cuDeviceGet(device, index));
        return device;
    }

    private static int attribute(CUdevice device, int attribute) {
        int[] value = {0};
        Status.driver("cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
        return value[0];
    }

    public String description() {
        return String.format(
                Locale.ROOT,
                "%s, %.1f GiB, compute capability %d.%d",
                name,
                bytes / (double) (1 << 30),
                architecture / 10,
                architecture % 10);
    }
}
