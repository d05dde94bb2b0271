// Fields of sources in an unbounded conductor, for boundary elements. FreeSpaceKernel.java has the formulas.
#include "points.cuh"

struct VectorField {
    static __device__ __forceinline__ void store(real* out, int count, int row, int voxel, Point, Point sum) {
        store_vector(out, count, row, voxel, sum);
    }
};

struct MagneticField : VectorField {
    static __device__ __forceinline__ void add(CoilPoint r, real, Point, Point a, real, real inverse_a, Point& sum) {
        const real cubed = inverse_a * inverse_a * inverse_a;
        sum.x += (a.y * r.nz - a.z * r.ny) * cubed;
        sum.y += (a.z * r.nx - a.x * r.nz) * cubed;
        sum.z += (a.x * r.ny - a.y * r.nx) * cubed;
    }
};

struct DipolePotential : VectorField {
    static __device__ __forceinline__ void add(CoilPoint, real, Point, Point a, real, real inverse_a, Point& sum) {
        const real cubed = inverse_a * inverse_a * inverse_a;
        sum.x += a.x * cubed;
        sum.y += a.y * cubed;
        sum.z += a.z * cubed;
    }
};

struct MonopolePotential {
    static __device__ __forceinline__ void add(CoilPoint, real inverse_r, Point, Point, real, real inverse_a,
                                               Point& sum) {
        sum.x += inverse_a - inverse_r;
    }

    static __device__ __forceinline__ void store(real* out, int count, int row, int voxel, Point, Point sum) {
        if (voxel < count) {
            out[(long long) row * count + voxel] = sum.x;
        }
    }
};

extern "C" __global__ void __launch_bounds__(THREADS)
    magnetic_field(const real* __restrict__ table, const int* __restrict__ first_point, int rows,
                   const real* __restrict__ points, int count, real* __restrict__ out) {
    sum_over_points<MagneticField>(table, first_point, rows, points, count, out);
}

extern "C" __global__ void __launch_bounds__(THREADS)
    dipole_potential(const real* __restrict__ table, const int* __restrict__ first_point, int rows,
                     const real* __restrict__ points, int count, real* __restrict__ out) {
    sum_over_points<DipolePotential>(table, first_point, rows, points, count, out);
}

extern "C" __global__ void __launch_bounds__(THREADS)
    monopole_potential(const real* __restrict__ table, const int* __restrict__ first_point, int rows,
                       const real* __restrict__ points, int count, real* __restrict__ out) {
    sum_over_points<MonopolePotential>(table, first_point, rows, points, count, out);
}
