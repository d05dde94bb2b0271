// Describes the kernels of one .cu file to the core, from their C++ signatures.
#pragma once

#include "device/interface.h"

// From the linker.
extern "C" [[gnu::visibility("hidden")]] char __ehdr_start[], __bss_start[], _end[];

namespace host_cuda {

template <typename T>
constexpr int REAL_BYTES = __is_same(const T, const float) ? 4 : (__is_same(const T, const double) ? 8 : 0);
template <typename T>
constexpr Parameter PARAMETER = {sizeof(T), false, false, REAL_BYTES<T>};
template <typename T>
constexpr Parameter PARAMETER<T*> = {sizeof(T*), true, !__is_same(T, const T), REAL_BYTES<T>};

template <auto KERNEL, typename... Types>
struct Signature {
    static constexpr Parameter PARAMETERS[] = {PARAMETER<Types>..., {}};

    template <int... INDEX>
    [[gnu::no_sanitize_thread]] static void invoke([[maybe_unused]] void* const* arguments) {
        KERNEL(*static_cast<Types*>(arguments[INDEX])...);
    }
};

template <auto KERNEL, typename... Types>
constexpr HostKernel describe(const char* name, void (*)(Types...)) {
    using Found = Signature<KERNEL, Types...>;
    return {name, Found::PARAMETERS, sizeof...(Types),
            Found::template invoke<__integer_pack(int{sizeof...(Types)})...>};
}

}  // namespace host_cuda

#define HOST_CUDA_KERNEL(name) host_cuda::describe<name>(#name, name)
#define HOST_CUDA_MODULE(...)                                                                  \
    static constexpr host_cuda::HostKernel HOST_KERNELS[] = {__VA_ARGS__};                     \
    extern "C" [[gnu::visibility("default")]] const host_cuda::HostModule host_cuda_module = { \
        sizeof(REAL), HOST_KERNELS, sizeof HOST_KERNELS / sizeof *HOST_KERNELS, __ehdr_start, __bss_start, _end};
