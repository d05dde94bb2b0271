// Faults in calls of cuBLAS and cuSOLVER. The right twins check results worked out by hand.
#include "api/algebra.h"
#include "planted/bench.h"

namespace {

using Numbers = std::vector<double>;

constexpr double ONE = 1, ZERO = 0;
constexpr int PLAIN = 0, TRANSPOSED = 1, LOWER = 0, LEFT = 0, NON_UNIT = 0, WITH_VECTORS = 1;

void expect_on_device(Bench& bench, const double* values, const Numbers& wanted) {
    expect(bench.download(values, wanted.size()), [&](int i) { return wanted[i]; });
}

// AᵀA of the 3 x 2 matrix that counts from 0.
template <int ERROR>
void leading_dimension(Bench& bench, int wrong) {
    double *a = bench.counting(6), *c = bench.fresh(4);
    ok(cublasDgemm_v2(bench.blas, TRANSPOSED, PLAIN, 2, 2, 3, &ONE, a, 3 + wrong * ERROR, a, 3, &ZERO, c, 2));
    expect_on_device(bench, c, {5, 14, 14, 50});
}

void host_matrix(Bench& bench, int wrong) {
    const double* a = wrong ? bench.pinned(6) : bench.counting(6);
    double* c = bench.upload(Numbers{1, 1, 1, 1});
    ok(cublasDsyrk_v2(bench.blas, LOWER, TRANSPOSED, 2, 3, &ONE, a, 3, &ONE, c, 2));
    expect_on_device(bench, c, {6, 15, 1, 51});
}

void device_scalar(Bench& bench, int wrong) {
    const double* alpha = wrong ? bench.upload(Numbers{1}) : &ONE;
    double *a = bench.upload(Numbers{1, 2, 99, 3}), *b = bench.upload(Numbers{4, 5}), *c = bench.fresh(2);
    ok(cublasDtrmm_v2(bench.blas, LEFT, LOWER, PLAIN, NON_UNIT, 2, 1, alpha, a, 2, b, 2, c, 2));
    expect_on_device(bench, c, {4, 23});
    expect_on_device(bench, b, {4, 5});
}

void tf32(Bench& bench, int wrong) {
    constexpr int PEDANTIC_MATH = 2, TF32_TENSOR_OP_MATH = 3;
    ok(cublasSetMathMode(bench.blas, wrong ? TF32_TENSOR_OP_MATH : PEDANTIC_MATH));
}

void small_workspace(Bench& bench, int wrong) {
    double *a = bench.upload(Numbers{2, 1, 99, 2}), *w = bench.fresh(2);
    int size = 0, *info = bench.upload(std::vector{0});
    ok(cusolverDnDsyevd_bufferSize(bench.solver, WITH_VECTORS, LOWER, 2, a, 2, w, &size));
    ok(cusolverDnDsyevd(bench.solver, WITH_VECTORS, LOWER, 2, a, 2, w, bench.fresh(size), size - wrong, info));
    expect_on_device(bench, w, {1, 3});
}

void wide_svd(Bench& bench, int wrong) {
    const int m = wrong ? 2 : 3, n = 5 - m;
    double *a = bench.upload(Numbers{3, 4, 0, 0, 0, 7}), *s = bench.fresh(2);
    int size = 0, *info = bench.upload(std::vector{0});
    ok(cusolverDnDgesvd_bufferSize(bench.solver, m, n, &size));
    ok(cusolverDnDgesvd(bench.solver, 'S', 'S', m, n, a, m, s, bench.fresh(6), m, bench.fresh(9), n, bench.fresh(size),
                        size, nullptr, info));
    expect_on_device(bench, s, {7, 5});
}

void host_info(Bench& bench, int wrong) {
    double *a = bench.upload(Numbers{1, 3, 2, 4}), *b = bench.upload(Numbers{17, 39});
    int size = 0, on_host = 0, *pivots = bench.upload(std::vector{0, 0});
    int* info = wrong ? &on_host : bench.upload(std::vector{0});
    ok(cusolverDnDgetrf_bufferSize(bench.solver, 2, 2, a, 2, &size));
    ok(cusolverDnDgetrf(bench.solver, 2, 2, a, 2, bench.fresh(size), pivots, info));
    ok(cusolverDnDgetrs(bench.solver, PLAIN, 2, 1, a, 2, pivots, b, 2, info));
    expect_on_device(bench, b, {5, 6});
}

}  // namespace

const std::vector<Case> ALGEBRA_CASES = {
    {"small-leading-dimension", leading_dimension<-1>},
    {"large-leading-dimension", leading_dimension<1>},
    {"host-matrix", host_matrix},
    {"device-scalar", device_scalar},
    {"tf32", tf32},
    {"small-workspace", small_workspace},
    {"wide-svd", wide_svd},
    {"host-info", host_info},
};
