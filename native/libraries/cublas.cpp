// cuBLAS, by the host's BLAS.
#include "api/algebra.h"
#include "libraries/matrices.h"

using namespace host_cuda;

template <typename T>
using Gemm = void(const char*, const char*, const int*, const int*, const int*, const T*, const T*, const int*,
                  const T*, const int*, const T*, T*, const int*);
template <typename T>
using Syrk = void(const char*, const char*, const int*, const int*, const T*, const T*, const int*, const T*, T*,
                  const int*);
template <typename T>
using Trmm = void(const char*, const char*, const char*, const char*, const int*, const int*, const T*, const T*,
                  const int*, T*, const int*);

extern "C" {
Gemm<float> sgemm_;
Gemm<double> dgemm_;
Syrk<float> ssyrk_;
Syrk<double> dsyrk_;
Trmm<float> strmm_;
Trmm<double> dtrmm_;
}

namespace {

constexpr LibraryStatuses STATUSES{
    .not_initialised = 1, .invalid_value = 7, .execution_failed = 13, .not_supported = 15};
constexpr std::array VERSION{12, 6, 0};

struct Handle {
    static constexpr const char* KIND = "cuBLAS handle";
    void* stream = nullptr;
};

int with_handle(const char* name, void* handle, const std::function<void(Handle&)>& body) {
    return STATUSES.of(call(name, Needs::CONTEXT, [&] { body(live<Handle>(handle)); }));
}

// In the default pointer mode, scalars lie on the host and are read before the call returns.
template <typename T>
T scalar(const char* name, const T* value) {
    host_span(name, value, sizeof(T));
    return *value;
}

// An operand that is rows x columns after its operation.
template <typename T>
Span operand(const char* name, char trans, const T* start, int rows, int columns, int leading) {
    return trans == 'N' ? device_matrix(name, start, rows, columns, leading)
                        : device_matrix(name, start, columns, rows, leading);
}

void submit(const Handle& handle, std::vector<Span> inputs, Span result, std::function<void()> run) {
    for (Span input : inputs) {
        if (input.overlaps(result)) {
            violation(INVALID_VALUE, "C overlaps an input");
        }
    }
    enqueue(stream_of(handle.stream), {std::move(inputs), {result}, std::move(run)});
}

template <typename T>
int gemm(const char* name, Gemm<T>* blas, void* handle, int trans_a, int trans_b, int m, int n, int k, const T* alpha,
         const T* a, int lda, const T* b, int ldb, const T* beta, T* c, int ldc) {
    return with_handle(name, handle, [&](Handle& on) {
        const char op_a = transpose_letter(trans_a), op_b = transpose_letter(trans_b);
        const T scale = scalar("alpha", alpha), keep = scalar("beta", beta);
        const std::vector inputs{operand("A", op_a, a, m, k, lda), operand("B", op_b, b, k, n, ldb)};
        submit(on, inputs, device_matrix("C", c, m, n, ldc),
               [=] { blas(&op_a, &op_b, &m, &n, &k, &scale, a, &lda, b, &ldb, &keep, c, &ldc); });
    });
}

template <typename T>
int syrk(const char* name, Syrk<T>* blas, void* handle, int fill, int trans, int n, int k, const T* alpha, const T* a,
         int lda, const T* beta, T* c, int ldc) {
    return with_handle(name, handle, [&](Handle& on) {
        const char uplo = fill_letter(fill), op = transpose_letter(trans);
        const T scale = scalar("alpha", alpha), keep = scalar("beta", beta);
        const Span input = operand("A", op, a, n, k, lda);
        submit(on, {input}, device_matrix("C", c, n, n, ldc),
               [=] { blas(&uplo, &op, &n, &k, &scale, a, &lda, &keep, c, &ldc); });
    });
}

// Unlike BLAS, cuBLAS writes the product to C, which may be B itself.
template <typename T>
int trmm(const char* name, Trmm<T>* blas, void* handle, int side, int fill, int trans, int diagonal, int m, int n,
         const T* alpha, const T* a, int lda, const T* b, int ldb, T* c, int ldc) {
    return with_handle(name, handle, [&](Handle& on) {
        const char hand = letter("side", side, "LR"), unit = letter("diag", diagonal, "NU");
        const char uplo = fill_letter(fill), op = transpose_letter(trans);
        const T scale = scalar("alpha", alpha);
        const int order = hand == 'L' ? m : n;
        const bool in_place = b == c && ldb == ldc;
        const std::vector inputs{device_matrix("A", a, order, order, lda),
                                 in_place ? Span{} : device_matrix("B", b, m, n, ldb)};
        submit(on, inputs, device_matrix("C", c, m, n, ldc), [=] {
            for (size_t column = 0; !in_place && column < size_t(n); column++) {
                std::copy_n(b + column * ldb, m, c + column * ldc);
            }
            blas(&hand, &uplo, &op, &unit, &m, &n, &scale, a, &lda, c, &ldc);
        });
    });
}

}  // namespace

int cublasCreate_v2(void** handle) {
    return STATUSES.of(call(__func__, Needs::CONTEXT, [&] {
        openblas_set_num_threads(1);
        output(handle) = create<Handle>();
    }));
}

int cublasDestroy_v2(void* handle) {
    return STATUSES.of(call(__func__, Needs::CONTEXT_TO_RELEASE, [&] { untrack(handle, Handle::KIND); }));
}

int cublasGetVersion_v2(void*, int* version) {
    return STATUSES.of(
        call(__func__, Needs::NOTHING, [&] { output(version) = VERSION[0] * 10000 + VERSION[1] * 100 + VERSION[2]; }));
}

int cublasGetProperty(int property, int* value) {
    return STATUSES.of(call(__func__, Needs::NOTHING, [&] { output(value) = version_part(property, VERSION); }));
}

int cublasSetStream_v2(void* handle, void* stream) {
    return with_handle(__func__, handle, [&](Handle& on) {
        stream_of(stream);
        on.stream = stream;
    });
}

int cublasSetMathMode(void* handle, int mode) {
    return with_handle(__func__, handle, [&](Handle&) {
        constexpr int DEFAULT_MATH = 0, PEDANTIC_MATH = 2, DISALLOW_REDUCED_PRECISION_REDUCTION = 16;
        const int base = mode & ~DISALLOW_REDUCED_PRECISION_REDUCTION;
        if (base != DEFAULT_MATH && base != PEDANTIC_MATH) {
            violation(NOT_SUPPORTED, "math mode %d allows TF32 or less, whose rounding the rig would hide", mode);
        }
    });
}

int cublasSgemm_v2(void* handle, int trans_a, int trans_b, int m, int n, int k, const float* alpha, const float* a,
                   int lda, const float* b, int ldb, const float* beta, float* c, int ldc) {
    return gemm(__func__, sgemm_, handle, trans_a, trans_b, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

int cublasSsyrk_v2(void* handle, int fill, int trans, int n, int k, const float* alpha, const float* a, int lda,
                   const float* beta, float* c, int ldc) {
    return syrk(__func__, ssyrk_, handle, fill, trans, n, k, alpha, a, lda, beta, c, ldc);
}

int cublasStrmm_v2(void* handle, int side, int fill, int trans, int diagonal, int m, int n, const float* alpha,
                   const float* a, int lda, const float* b, int ldb, float* c, int ldc) {
    return trmm(__func__, strmm_, handle, side, fill, trans, diagonal, m, n, alpha, a, lda, b, ldb, c, ldc);
}

int cublasDgemm_v2(void* handle, int trans_a, int trans_b, int m, int n, int k, const double* alpha, const double* a,
                   int lda, const double* b, int ldb, const double* beta, double* c, int ldc) {
    return gemm(__func__, dgemm_, handle, trans_a, trans_b, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

int cublasDsyrk_v2(void* handle, int fill, int trans, int n, int k, const double* alpha, const double* a, int lda,
                   const double* beta, double* c, int ldc) {
    return syrk(__func__, dsyrk_, handle, fill, trans, n, k, alpha, a, lda, beta, c, ldc);
}

int cublasDtrmm_v2(void* handle, int side, int fill, int trans, int diagonal, int m, int n, const double* alpha,
                   const double* a, int lda, const double* b, int ldb, double* c, int ldc) {
    return trmm(__func__, dtrmm_, handle, side, fill, trans, diagonal, m, n, alpha, a, lda, b, ldb, c, ldc);
}
