// CUDA's overloaded mathematics, by the host's libm. The fast intrinsics are more exact here than on a GPU.
#pragma once

#define HOST_CUDA_FUNCTION(name, parameters, arguments) \
    inline float name##f parameters(float) {            \
        return __builtin_##name##f arguments;           \
    }                                                   \
    inline float name parameters(float) {               \
        return __builtin_##name##f arguments;           \
    }                                                   \
    inline double name parameters(double) {             \
        return __builtin_##name arguments;              \
    }
#define HOST_CUDA_ONE(T) (T x)
#define HOST_CUDA_TWO(T) (T x, T y)
#define HOST_CUDA_THREE(T) (T x, T y, T z)
#define HOST_CUDA_UNARY(name) HOST_CUDA_FUNCTION(name, HOST_CUDA_ONE, (x))
#define HOST_CUDA_BINARY(name) HOST_CUDA_FUNCTION(name, HOST_CUDA_TWO, (x, y))
#define HOST_CUDA_ORDER(T, smaller, larger) \
    inline T min(T x, T y) {                \
        return smaller;                     \
    }                                       \
    inline T max(T x, T y) {                \
        return larger;                      \
    }
#define HOST_CUDA_INTEGER(T) HOST_CUDA_ORDER(T, x < y ? x : y, x < y ? y : x)

inline namespace host_cuda_maths {

HOST_CUDA_UNARY(sqrt)
HOST_CUDA_UNARY(cbrt)
HOST_CUDA_UNARY(fabs)
HOST_CUDA_UNARY(floor)
HOST_CUDA_UNARY(ceil)
HOST_CUDA_UNARY(rint)
HOST_CUDA_UNARY(exp)
HOST_CUDA_UNARY(expm1)
HOST_CUDA_UNARY(log)
HOST_CUDA_UNARY(log1p)
HOST_CUDA_UNARY(sin)
HOST_CUDA_UNARY(cos)
HOST_CUDA_UNARY(tan)
HOST_CUDA_UNARY(asin)
HOST_CUDA_UNARY(acos)
HOST_CUDA_UNARY(atan)
HOST_CUDA_BINARY(atan2)
HOST_CUDA_BINARY(pow)
HOST_CUDA_BINARY(hypot)
HOST_CUDA_BINARY(fmin)
HOST_CUDA_BINARY(fmax)
HOST_CUDA_BINARY(copysign)
HOST_CUDA_FUNCTION(fma, HOST_CUDA_THREE, (x, y, z))
HOST_CUDA_INTEGER(int)
HOST_CUDA_INTEGER(unsigned)
HOST_CUDA_INTEGER(long long)
HOST_CUDA_INTEGER(unsigned long long)
HOST_CUDA_ORDER(float, fmin(x, y), fmax(x, y))
HOST_CUDA_ORDER(double, fmin(x, y), fmax(x, y))

inline int abs(int x) {
    return __builtin_abs(x);
}

inline bool isnan(double x) {
    return __builtin_isnan(x);
}

inline bool isfinite(double x) {
    return __builtin_isfinite(x);
}

inline float rsqrtf(float x) {
    return 1 / sqrt(x);
}

inline float rsqrt(float x) {
    return rsqrtf(x);
}

inline double rsqrt(double x) {
    return 1 / sqrt(x);
}

// As documented, a divisor above 2^126 gives 0.
inline float __fdividef(float x, float y) {
    return fabs(y) > 0x1p126f ? x * 0 : x / y;
}

}  // namespace host_cuda_maths
