#include "planted/bench.h"

#include <dlfcn.h>

#include <cmath>
#include <numeric>

#include "api/algebra.h"
#include "api/driver.h"

namespace {

// Looked up when needed, so that the build does not depend on NVRTC.
template <typename... Types>
int nvrtc(const std::string& function, Types... arguments) {
    static void* library = dlopen("libnvrtc.so.12", RTLD_NOW);
    if (!library) {
        throw Stop{dlerror()};
    }
    return reinterpret_cast<int (*)(Types...)>(dlsym(library, ("nvrtc" + function).c_str()))(arguments...);
}

std::string product(void* program, const std::string& kind) {
    size_t size = 0;
    ok(nvrtc("Get" + kind + "Size", program, &size));
    std::string bytes(size, 0);
    ok(nvrtc("Get" + kind, program, bytes.data()));
    return bytes;
}

}  // namespace

void ok(int status) {
    if (status != 0) {
        throw Stop{"status " + std::to_string(status)};
    }
}

void expect(const std::vector<double>& found, const std::function<double(int)>& wanted) {
    for (size_t i = 0; i < found.size(); i++) {
        if (!(std::abs(found[i] - wanted(i)) <= 1e-12 * std::abs(wanted(i)))) {
            throw Stop{std::isnan(found[i]) ? "read NaN" : "wrong number at " + std::to_string(i)};
        }
    }
}

std::string compile(const std::string& source, const std::string& architecture, const std::string& real) {
    void* program = nullptr;
    ok(nvrtc("CreateProgram", &program, source.c_str(), "planted.cu", 0, nullptr, nullptr));
    const std::string target = "-arch=" + architecture, precision = "-DREAL=" + real;
    const char* options[] = {target.c_str(), precision.c_str()};
    if (nvrtc("CompileProgram", program, 2, options) != 0) {
        throw Stop{product(program, "ProgramLog")};
    }
    const std::string image = product(program, architecture.starts_with("sm_") ? "CUBIN" : "PTX");
    ok(nvrtc("DestroyProgram", &program));
    return image;
}

Bench::Bench(std::string source, std::string architecture) : source(source), architecture(architecture) {
    constexpr unsigned NON_BLOCKING = 1;
    ok(cuInit(0));
    ok(cuDevicePrimaryCtxRetain(&context, 0));
    ok(cuCtxSetCurrent(context));
    ok(cuStreamCreate(&stream, NON_BLOCKING));
    ok(cublasCreate_v2(&blas));
    ok(cublasSetStream_v2(blas, stream));
    ok(cusolverDnCreate(&solver));
    ok(cusolverDnSetStream(solver, stream));
}

Bench::~Bench() {
    for (void* pointer : on_device) {
        cuMemFree_v2(pointer);
    }
    for (void* pointer : on_host) {
        cuMemFreeHost(pointer);
    }
    if (module) {
        cuModuleUnload(module);
    }
    cusolverDnDestroy(solver);
    cublasDestroy_v2(blas);
    cuStreamDestroy_v2(stream);
    cuDevicePrimaryCtxRelease_v2(0);
}

double* Bench::fresh(size_t count) {
    void* pointer = nullptr;
    ok(cuMemAlloc_v2(&pointer, count * sizeof(double)));
    return static_cast<double*>(on_device.emplace_back(pointer));
}

double* Bench::pinned(size_t count) {
    void* pointer = nullptr;
    ok(cuMemAllocHost_v2(&pointer, count * sizeof(double)));
    return static_cast<double*>(on_host.emplace_back(pointer));
}

void* Bench::upload(const void* values, size_t bytes) {
    void* pointer = fresh((bytes + sizeof(double) - 1) / sizeof(double));
    ok(cuMemcpyHtoDAsync_v2(pointer, values, bytes, stream));
    return pointer;
}

double* Bench::counting(int count) {
    std::vector<double> values(count);
    std::iota(values.begin(), values.end(), 0);
    return upload(values);
}

std::vector<double> Bench::download(const double* values, size_t count) {
    std::vector<double> found(count);
    ok(cuMemcpyDtoHAsync_v2(found.data(), values, count * sizeof(double), stream));
    ok(cuStreamSynchronize(stream));
    return found;
}

void* Bench::kernel(const char* name) {
    if (!module) {
        ok(cuModuleLoadData(&module, compile(source, architecture, "double").c_str()));
    }
    void* function = nullptr;
    ok(cuModuleGetFunction(&function, module, name));
    return function;
}

void Bench::launch_with(const char* name, unsigned blocks, unsigned threads, void** parameters, void** extra) {
    ok(cuLaunchKernel(kernel(name), blocks, 1, 1, threads, 1, 1, 0, stream, parameters, extra));
}
