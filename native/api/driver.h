// The part of the driver API that the rig offers, under the symbols that JCuda binds. Handles and device pointers
// are void*, which the ABI passes just as it does NVIDIA's types.
#pragma once

#include <cstddef>

extern "C" {
int cuInit(unsigned flags);
int cuDriverGetVersion(int* version);
int cuGetExportTable(const void** table, const void* id);
int cuGetErrorName(int status, const char** name);
int cuGetErrorString(int status, const char** description);
int cuDeviceGetCount(int* count);
int cuDeviceGet(int* device, int ordinal);
int cuDeviceGetName(char* name, int length, int device);
int cuDeviceGetAttribute(int* value, int attribute, int device);
int cuDeviceTotalMem_v2(size_t* bytes, int device);
int cuDevicePrimaryCtxRetain(void** context, int device);
int cuDevicePrimaryCtxRelease_v2(int device);
int cuCtxSetCurrent(void* context);
int cuCtxGetCurrent(void** context);
int cuCtxSynchronize();
int cuStreamCreate(void** stream, unsigned flags);
int cuStreamDestroy_v2(void* stream);
int cuStreamSynchronize(void* stream);

int cuMemGetInfo_v2(size_t* free, size_t* total);
int cuMemAlloc_v2(void** pointer, size_t bytes);
int cuMemFree_v2(void* pointer);
int cuMemAllocHost_v2(void** pointer, size_t bytes);
int cuMemHostAlloc(void** pointer, size_t bytes, unsigned flags);
int cuMemFreeHost(void* pointer);
int cuMemcpyHtoD_v2(void* to, const void* from, size_t bytes);
int cuMemcpyDtoH_v2(void* to, const void* from, size_t bytes);
int cuMemcpyDtoD_v2(void* to, const void* from, size_t bytes);
int cuMemcpyHtoDAsync_v2(void* to, const void* from, size_t bytes, void* stream);
int cuMemcpyDtoHAsync_v2(void* to, const void* from, size_t bytes, void* stream);
int cuMemcpyDtoDAsync_v2(void* to, const void* from, size_t bytes, void* stream);
int cuMemsetD8_v2(void* to, unsigned char value, size_t count);
int cuMemsetD32_v2(void* to, unsigned value, size_t count);
int cuMemsetD8Async(void* to, unsigned char value, size_t count, void* stream);
int cuMemsetD32Async(void* to, unsigned value, size_t count, void* stream);

int cuModuleLoadData(void** module, const void* image);
int cuModuleUnload(void* module);
int cuModuleGetFunction(void** function, void* module, const char* name);
int cuFuncGetAttribute(int* value, int attribute, void* function);
int cuLaunchKernel(void* function, unsigned grid_x, unsigned grid_y, unsigned grid_z, unsigned block_x,
                   unsigned block_y, unsigned block_z, unsigned shared_bytes, void* stream, void** parameters,
                   void** extra);
}
