// Fields that are sums over each row's points. SarvasKernel.java has the table's layout.
#ifndef FLUXEL_POINTS_CUH
#define FLUXEL_POINTS_CUH

#include "common.cuh"

// Aligned so that a float point takes two loads.
struct alignas(16) CoilPoint {
    real x, y, z, radius;
    real nx, ny, nz, n_dot_r;
};

// A thread takes one voxel through a run of rows. Their coil points pass through shared memory a block's worth at a
// time; all threads read the same point, which is a broadcast, and so run the same loops.
template <typename Field>
__device__ __forceinline__ void sum_over_points(const real* __restrict__ table, const int* __restrict__ first_point,
                                                int rows, const real* __restrict__ points, int count,
                                                real* __restrict__ out) {
    constexpr int STRIDE = sizeof(CoilPoint) / sizeof(real);
    __shared__ CoilPoint staged[THREADS];
    __shared__ real inverse_radius[THREADS];

    const int voxel = thread_column();
    const Point y = load_point(points, count, voxel);
    const int run = (rows + gridDim.y - 1) / gridDim.y;
    const int first_row = min(rows, (int) blockIdx.y * run);
    const int end_row = min(rows, first_row + run);
    const int end_point = first_point[end_row];

    int p = first_point[first_row];
    int staged_from = p;
    int staged_to = p;
    for (int row = first_row; row < end_row; row++) {
        Point sum = {0, 0, 0};
        const int row_end = first_point[row + 1];
        while (p < row_end) {
            if (p == staged_to) {
                staged_from = p;
                staged_to = min(end_point, p + THREADS);
                __syncthreads();
                if (p + (int) threadIdx.x < staged_to) {
                    const real* t = table + (p + threadIdx.x) * STRIDE;
                    staged[threadIdx.x] = {t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7]};
                    inverse_radius[threadIdx.x] = 1 / t[3];
                }
                __syncthreads();
            }
            for (const int stop = min(row_end, staged_to); p < stop; p++) {
                const CoilPoint r = staged[p - staged_from];
                const Point to_coil = {r.x - y.x, r.y - y.y, r.z - y.z};
                const real a_squared = to_coil.x * to_coil.x + to_coil.y * to_coil.y + to_coil.z * to_coil.z;
                const real inverse_a = rsqrt(a_squared);
                Field::add(r, inverse_radius[p - staged_from], y, to_coil, a_squared, inverse_a, sum);
            }
        }
        Field::store(out, count, row, voxel, y, sum);
    }
}

#endif
