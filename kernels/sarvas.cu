// MEG lead fields in a spherical conductor (Sarvas 1987). SarvasKernel.java has the formula.
#include "points.cuh"

struct Sarvas {
    static __device__ __forceinline__ void add(CoilPoint r, real inverse_r, Point y, Point to_coil, real a_squared,
                                               real inverse_a, Point& sum) {
        const real a = a_squared * inverse_a;
        const real a_dot_r = to_coil.x * r.x + to_coil.y * r.y + to_coil.z * r.z;
        const real inverse_f = reciprocal(a * (r.radius * a + a_dot_r));
        const real c = a + 2 * r.radius + a_dot_r * inverse_a;
        const real n_dot_y = y.x * r.nx + y.y * r.ny + y.z * r.nz;
        const real along_r = c + a + a_squared * inverse_r;
        const real slope = (along_r * r.n_dot_r - c * n_dot_y) * inverse_f;
        sum.x += (r.nx - r.x * slope) * inverse_f;
        sum.y += (r.ny - r.y * slope) * inverse_f;
        sum.z += (r.nz - r.z * slope) * inverse_f;
    }

    static __device__ __forceinline__ void store(real* out, int count, int row, int voxel, Point y, Point sum) {
        store_vector(out, count, row, voxel,
                     {y.y * sum.z - y.z * sum.y, y.z * sum.x - y.x * sum.z, y.x * sum.y - y.y * sum.x});
    }
};

extern "C" __global__ void __launch_bounds__(THREADS)
    sarvas(const real* __restrict__ table, const int* __restrict__ first_point, int rows,
           const real* __restrict__ points, int count, real* __restrict__ out) {
    sum_over_points<Sarvas>(table, first_point, rows, points, count, out);
}
