// The parts of cuBLAS and cuSOLVER that the rig offers. Enumerations are ints, and matrices are column-major.
#pragma once

extern "C" {
int cublasCreate_v2(void** handle);
int cublasDestroy_v2(void* handle);
int cublasGetVersion_v2(void* handle, int* version);
int cublasGetProperty(int property, int* value);
int cublasSetStream_v2(void* handle, void* stream);
int cublasSetMathMode(void* handle, int mode);
int cublasSgemm_v2(void* handle, int trans_a, int trans_b, int m, int n, int k, const float* alpha, const float* a,
                   int lda, const float* b, int ldb, const float* beta, float* c, int ldc);
int cublasDgemm_v2(void* handle, int trans_a, int trans_b, int m, int n, int k, const double* alpha, const double* a,
                   int lda, const double* b, int ldb, const double* beta, double* c, int ldc);
int cublasSsyrk_v2(void* handle, int fill, int trans, int n, int k, const float* alpha, const float* a, int lda,
                   const float* beta, float* c, int ldc);
int cublasDsyrk_v2(void* handle, int fill, int trans, int n, int k, const double* alpha, const double* a, int lda,
                   const double* beta, double* c, int ldc);
int cublasStrmm_v2(void* handle, int side, int fill, int trans, int diagonal, int m, int n, const float* alpha,
                   const float* a, int lda, const float* b, int ldb, float* c, int ldc);
int cublasDtrmm_v2(void* handle, int side, int fill, int trans, int diagonal, int m, int n, const double* alpha,
                   const double* a, int lda, const double* b, int ldb, double* c, int ldc);

int cusolverDnCreate(void** handle);
int cusolverDnDestroy(void* handle);
int cusolverDnSetStream(void* handle, void* stream);
int cusolverGetProperty(int property, int* value);
int cusolverDnDsyevd_bufferSize(void* handle, int job, int fill, int n, const double* a, int lda, const double* w,
                                int* lwork);
int cusolverDnDsyevd(void* handle, int job, int fill, int n, double* a, int lda, double* w, double* work, int lwork,
                     int* info);
int cusolverDnDgesvd_bufferSize(void* handle, int m, int n, int* lwork);
int cusolverDnDgesvd(void* handle, signed char job_u, signed char job_vt, int m, int n, double* a, int lda, double* s,
                     double* u, int ldu, double* vt, int ldvt, double* work, int lwork, double* rwork, int* info);
int cusolverDnDgetrf_bufferSize(void* handle, int m, int n, double* a, int lda, int* lwork);
int cusolverDnDgetrf(void* handle, int m, int n, double* a, int lda, double* work, int* pivots, int* info);
int cusolverDnDgetrs(void* handle, int trans, int n, int right_sides, const double* a, int lda, const int* pivots,
                     double* b, int ldb, int* info);
}
