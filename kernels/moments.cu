// eLORETA's 3 × 3 weights. Symmetric3.java is the same algorithm on the host.
#include "common.cuh"

constexpr int SWEEPS = 5;

// Zeroes entry (P, Q). Indices are template arguments so that both matrices stay in registers.
template <int P, int Q, int R>
__device__ __forceinline__ void rotate(double (&m)[3][3], double (&axes)[3][3]) {
    const double half = (m[Q][Q] - m[P][P]) / 2;
    const double root = sqrt(half * half + m[P][Q] * m[P][Q]);
    const double tangent = root > 0 ? m[P][Q] / (half < 0 ? half - root : half + root) : 0;
    const double cosine = rsqrt(1 + tangent * tangent);
    const double sine = tangent * cosine;
    const double with_p = m[R][P];
    m[P][P] -= tangent * m[P][Q];
    m[Q][Q] += tangent * m[P][Q];
    m[P][Q] = m[Q][P] = 0;
    m[P][R] = m[R][P] = cosine * with_p - sine * m[R][Q];
    m[Q][R] = m[R][Q] = sine * with_p + cosine * m[R][Q];
#pragma unroll
    for (int i = 0; i < 3; i++) {
        const double along = axes[P][i];
        axes[P][i] = cosine * along - sine * axes[Q][i];
        axes[Q][i] = sine * along + cosine * axes[Q][i];
    }
}

// One thread a voxel: it sums its moments down the probe, takes their power, then mixes its columns of the tile.
extern "C" __global__ void __launch_bounds__(THREADS)
    weigh_by_moments(const real* __restrict__ probe, int probe_rows, double exponent, double silent,
                     real* __restrict__ tile, int rows, int count) {
    const int voxel = thread_column();
    if (voxel >= count) {
        return;
    }
    real xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0;
    for (long long row = 0; row < probe_rows; row++) {
        const Point p = load_point(probe + 3 * row * count, count, voxel);
        xx += p.x * p.x;
        yy += p.y * p.y;
        zz += p.z * p.z;
        xy += p.x * p.y;
        xz += p.x * p.z;
        yz += p.y * p.z;
    }
    double m[3][3] = {{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}};
    double axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        rotate<0, 1, 2>(m, axes);
        rotate<1, 2, 0>(m, axes);
        rotate<2, 0, 1>(m, axes);
    }
    const double least = silent * fmax(m[0][0], fmax(m[1][1], m[2][2]));
    real weights[3][3] = {};
#pragma unroll
    for (int k = 0; k < 3; k++) {
        const double power = m[k][k] > least ? pow(m[k][k], exponent) : 0;
#pragma unroll
        for (int entry = 0; entry < 9; entry++) {
            weights[entry / 3][entry % 3] += (real) (axes[k][entry / 3] * power * axes[k][entry % 3]);
        }
    }
    for (int row = 0; row < rows; row++) {
        const Point g = load_point(tile + 3LL * row * count, count, voxel);
        const auto mix = [&](int i) { return weights[i][0] * g.x + weights[i][1] * g.y + weights[i][2] * g.z; };
        store_vector(tile, count, row, voxel, {mix(0), mix(1), mix(2)});
    }
}
