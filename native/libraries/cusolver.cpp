// cuSOLVER's dense routines, by the host's LAPACK, which works in the caller's workspace.
#include <cmath>

#include "api/algebra.h"
#include "libraries/matrices.h"

using namespace host_cuda;

// Fortran takes the length of each string at the end.
extern "C" {
void dsyevd_(const char*, const char*, const int*, double*, const int*, double*, double*, const int*, int*, const int*,
             int*, size_t, size_t);
void dgesvd_(const char*, const char*, const int*, const int*, double*, const int*, double*, double*, const int*,
             double*, const int*, double*, const int*, int*, size_t, size_t);
void dgetrf_(const int*, const int*, double*, const int*, int*, int*);
void dgetrs_(const char*, const int*, const int*, const double*, const int*, const int*, double*, const int*, int*,
             size_t);
}

namespace {

constexpr LibraryStatuses STATUSES{.not_initialised = 1, .invalid_value = 3, .execution_failed = 6, .not_supported = 9};

struct Handle {
    static constexpr const char* KIND = "cuSOLVER handle";
    void* stream = nullptr;
};

int with_handle(const char* name, void* handle, const std::function<void(Handle&)>& body) {
    return STATUSES.of(call(name, Needs::CONTEXT, [&] { body(live<Handle>(handle)); }));
}

// Each is more than LAPACK's minimum, so that only a caller who asks passes.
int syevd_workspace(int n) {
    return 2 * n * n + 70 * n + 64;
}

int gesvd_workspace(int m, int n) {
    return n * n + 70 * (m + n) + 64;
}

int getrf_workspace(int m, int n) {
    return m + n + 64;
}

Span workspace(double* work, int given, int needed) {
    if (given < needed) {
        violation(INVALID_VALUE, "the workspace has %d elements, but bufferSize asks for %d", given, needed);
    }
    return device_vector("the workspace", work, given);
}

void require_tall(int m, int n) {
    if (n < 0 || m < n) {
        violation(INVALID_VALUE, "gesvd supports only m >= n, not %d x %d", m, n);
    }
}

// `part` is L or U for a triangle. LAPACK may never return from a NaN.
bool finite(const double* a, int rows, int columns, size_t leading, char part) {
    for (int column = 0; column < columns; column++) {
        for (int row = part == 'L' ? column : 0; row < (part == 'U' ? column + 1 : rows); row++) {
            if (!std::isfinite(a[column * leading + row])) {
                return false;
            }
        }
    }
    return true;
}

// The vectors that a job of gesvd asks for. Jobs O and N leave the array alone.
Span singular_vectors(const char* name, char job, double* start, int rows, int columns, int leading) {
    if (job != 'A' && job != 'S' && job != 'O' && job != 'N') {
        violation(INVALID_VALUE, "the job for %s is %d, not one of the letters A, S, O and N", name, job);
    }
    return device_matrix(name, start, rows, job == 'A' || job == 'S' ? columns : 0, leading);
}

}  // namespace

int cusolverDnCreate(void** handle) {
    return STATUSES.of(call(__func__, Needs::CONTEXT, [&] {
        openblas_set_num_threads(1);
        output(handle) = create<Handle>();
    }));
}

int cusolverDnDestroy(void* handle) {
    return STATUSES.of(call(__func__, Needs::CONTEXT_TO_RELEASE, [&] { untrack(handle, Handle::KIND); }));
}

int cusolverDnSetStream(void* handle, void* stream) {
    return with_handle(__func__, handle, [&](Handle& on) {
        stream_of(stream);
        on.stream = stream;
    });
}

int cusolverGetProperty(int property, int* value) {
    return STATUSES.of(call(__func__, Needs::NOTHING, [&] { output(value) = version_part(property, {11, 7, 0}); }));
}

int cusolverDnDsyevd_bufferSize(void* handle, int job, int fill, int n, const double*, int lda, const double*,
                                int* lwork) {
    return with_handle(__func__, handle, [&](Handle&) {
        letter("jobz", job, "NV");
        fill_letter(fill);
        check_shape("A", n, n, lda);
        output(lwork) = syevd_workspace(n);
    });
}

int cusolverDnDsyevd(void* handle, int job, int fill, int n, double* a, int lda, double* w, double* work, int lwork,
                     int* info) {
    return with_handle(__func__, handle, [&](Handle& on) {
        const char jobz = letter("jobz", job, "NV"), uplo = fill_letter(fill);
        const std::vector writes{device_matrix("A", a, n, n, lda), device_vector("W", w, n),
                                 workspace(work, lwork, syevd_workspace(n)), device_vector("info", info, 1)};
        const auto run = [=] {
            const int integer_count = 5 * n + 3;
            std::vector<int> integers(integer_count);
            *info = 1;
            if (finite(a, n, n, lda, uplo)) {
                dsyevd_(&jobz, &uplo, &n, a, &lda, w, work, &lwork, integers.data(), &integer_count, info, 1, 1);
            }
        };
        enqueue(stream_of(on.stream), {{}, writes, run});
    });
}

int cusolverDnDgesvd_bufferSize(void* handle, int m, int n, int* lwork) {
    return with_handle(__func__, handle, [&](Handle&) {
        require_tall(m, n);
        output(lwork) = gesvd_workspace(m, n);
    });
}

int cusolverDnDgesvd(void* handle, signed char job_u, signed char job_vt, int m, int n, double* a, int lda, double* s,
                     double* u, int ldu, double* vt, int ldvt, double* work, int lwork, double* rwork, int* info) {
    return with_handle(__func__, handle, [&](Handle& on) {
        const char jobu = job_u, jobvt = job_vt;
        require_tall(m, n);
        if (jobu == 'O' && jobvt == 'O') {
            violation(INVALID_VALUE, "U and VT cannot both overwrite A");
        }
        const std::vector writes{device_matrix("A", a, m, n, lda),
                                 device_vector("S", s, n),
                                 singular_vectors("U", jobu, u, m, jobu == 'A' ? m : n, ldu),
                                 singular_vectors("VT", jobvt, vt, n, n, ldvt),
                                 workspace(work, lwork, gesvd_workspace(m, n)),
                                 device_vector("rwork", rwork, rwork && n ? n - 1 : 0),
                                 device_vector("info", info, 1)};
        const auto run = [=] {
            *info = 1;
            if (finite(a, m, n, lda, 'A')) {
                dgesvd_(&jobu, &jobvt, &m, &n, a, &lda, s, u, &ldu, vt, &ldvt, work, &lwork, info, 1, 1);
            }
        };
        enqueue(stream_of(on.stream), {{}, writes, run});
    });
}

int cusolverDnDgetrf_bufferSize(void* handle, int m, int n, double*, int lda, int* lwork) {
    return with_handle(__func__, handle, [&](Handle&) {
        check_shape("A", m, n, lda);
        output(lwork) = getrf_workspace(m, n);
    });
}

int cusolverDnDgetrf(void* handle, int m, int n, double* a, int lda, double* work, int* pivots, int* info) {
    return with_handle(__func__, handle, [&](Handle& on) {
        if (!pivots) {
            violation(NOT_SUPPORTED, "the rig has no LU without pivoting");
        }
        const std::vector writes{device_matrix("A", a, m, n, lda),
                                 device_vector("the workspace", work, getrf_workspace(m, n)),
                                 device_vector("the pivots", pivots, std::min(m, n)), device_vector("info", info, 1)};
        const auto run = [=] {
            std::fill_n(work, getrf_workspace(m, n), NAN);
            dgetrf_(&m, &n, a, &lda, pivots, info);
        };
        enqueue(stream_of(on.stream), {{}, writes, run});
    });
}

int cusolverDnDgetrs(void* handle, int trans, int n, int right_sides, const double* a, int lda, const int* pivots,
                     double* b, int ldb, int* info) {
    return with_handle(__func__, handle, [&](Handle& on) {
        const char op = transpose_letter(trans);
        const std::vector reads{device_matrix("A", a, n, n, lda), device_vector("the pivots", pivots, n)};
        const std::vector writes{device_matrix("B", b, n, right_sides, ldb), device_vector("info", info, 1)};
        const auto run = [=] {
            if (std::any_of(pivots, pivots + n, [n](int row) { return row < 1 || row > n; })) {
                violation(ILLEGAL_ADDRESS, "the pivots of cusolverDnDgetrs do not come from getrf");
            }
            dgetrs_(&op, &n, &right_sides, a, &lda, pivots, b, &ldb, info, 1);
        };
        enqueue(stream_of(on.stream), {reads, writes, run});
    });
}
