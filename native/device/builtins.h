// The part of CUDA C++ that NVRTC provides without an include, for g++.
#pragma once

#include "device/interface.h"
#include "device/maths.h"

#define __global__ __attribute__((noipa))
#define __device__
#define __host__
#define __constant__
#define __forceinline__ inline __attribute__((always_inline))
#define __launch_bounds__(...)
#define __align__(bytes) __attribute__((aligned(bytes)))
// One block runs at a time.
#define __shared__ static

#define threadIdx (host_cuda::thread_index())
#define blockIdx (host_cuda::block_index())
#define blockDim (host_cuda::block_size())
#define gridDim (host_cuda::grid_size())
constexpr int warpSize = 32;

#define HOST_CUDA_VECTORS(T)                      \
    struct alignas(2 * sizeof(T)) T##2 {          \
        T x, y;                                   \
    };                                            \
    struct T##3 {                                 \
        T x, y, z;                                \
    };                                            \
    struct alignas(16) T##4 {                     \
        T x, y, z, w;                             \
    };                                            \
    inline T##2 make_##T##2(T x, T y) {           \
        return {x, y};                            \
    }                                             \
    inline T##3 make_##T##3(T x, T y, T z) {      \
        return {x, y, z};                         \
    }                                             \
    inline T##4 make_##T##4(T x, T y, T z, T w) { \
        return {x, y, z, w};                      \
    }
HOST_CUDA_VECTORS(int)
HOST_CUDA_VECTORS(float)
HOST_CUDA_VECTORS(double)

template <typename T>
T __ldg(const T* address) {
    return *address;
}

inline void __syncthreads(int line = __builtin_LINE()) {
    host_cuda::block_barrier(line);
}

inline void __syncwarp(unsigned mask = ~0u) {
    host_cuda::warp_barrier(mask);
}

template <typename T>
T __shfl_sync(unsigned mask, T value, int source, int width = warpSize) {
    static_assert(sizeof(T) <= 8);
    unsigned long long bits = 0;
    __builtin_memcpy(&bits, &value, sizeof value);
    bits = host_cuda::warp_exchange(mask, bits, (host_cuda::lane() & -width) | (source & (width - 1))).value;
    __builtin_memcpy(&value, &bits, sizeof value);
    return value;
}

// A lane whose source lies outside its group of `width` lanes keeps its own value.
template <typename T>
T __shfl_down_sync(unsigned mask, T value, unsigned delta, int width = warpSize) {
    const unsigned own = host_cuda::lane() % width;
    return __shfl_sync(mask, value, own + delta < unsigned(width) ? own + delta : own, width);
}

template <typename T>
T __shfl_up_sync(unsigned mask, T value, unsigned delta, int width = warpSize) {
    const unsigned own = host_cuda::lane() % width;
    return __shfl_sync(mask, value, own >= delta ? own - delta : own, width);
}

// Here an earlier group may be read, but not a later one.
template <typename T>
T __shfl_xor_sync(unsigned mask, T value, int lanes, int width = warpSize) {
    const int own = host_cuda::lane();
    return __shfl_sync(mask, value, (own ^ lanes) / width > own / width ? own : own ^ lanes);
}

inline unsigned __ballot_sync(unsigned mask, int predicate) {
    return host_cuda::warp_exchange(mask, predicate != 0, host_cuda::lane()).ballot;
}

inline int __any_sync(unsigned mask, int predicate) {
    return __ballot_sync(mask, predicate) != 0;
}

inline int __all_sync(unsigned mask, int predicate) {
    return __ballot_sync(mask, !predicate) == 0;
}

// Threads take turns, so a plain addition is atomic. It must only stay out of the race detector's sight.
template <typename T>
[[gnu::no_sanitize_thread, gnu::noinline]] T atomicAdd(T* address, decltype(T()) value) {
    host_cuda::check_atomic(address, sizeof(T));
    const T old = *address;
    *address = old + value;
    return old;
}
