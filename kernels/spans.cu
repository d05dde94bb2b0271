// Interpolation along runs of voxels. Spans.java says what the tables hold.
#include "common.cuh"

// Each weight is loaded once for this many rows.
constexpr int ROWS_AT_ONCE = 4;

// One thread a voxel. A warp mostly lies in one span, so it reads its weights side by side and its nodes as one.
extern "C" __global__ void __launch_bounds__(THREADS)
    interpolate(const int* __restrict__ first_node, const int* __restrict__ first_voxel,
                const int* __restrict__ first_weight, const real* __restrict__ weights, int first, int end,
                const real* __restrict__ nodes, int rows, real* __restrict__ out) {
    const int column = thread_column();
    const int voxels = first_voxel[end] - first_voxel[first];
    if (column >= voxels) {
        return;
    }
    const int voxel = first_voxel[first] + column;
    int span = first;
    for (int after = end; after - span > 1;) {
        const int middle = (span + after) / 2;
        if (first_voxel[middle] <= voxel) {
            span = middle;
        } else {
            after = middle;
        }
    }
    const int length = first_voxel[span + 1] - first_voxel[span];
    const int count = first_node[span + 1] - first_node[span];
    const int stride = first_node[end] - first_node[first];
    const real* own = weights + first_weight[span] + voxel - first_voxel[span];
    const real* values = nodes + first_node[span] - first_node[first];
    for (long long row = ROWS_AT_ONCE * blockIdx.y; row < rows; row += ROWS_AT_ONCE * gridDim.y) {
        real sums[ROWS_AT_ONCE] = {};
        for (int node = 0; node < count; node++) {
            const real weight = own[node * length];
#pragma unroll
            for (int k = 0; k < ROWS_AT_ONCE; k++) {
                sums[k] += weight * values[(row + k < rows ? row + k : row) * stride + node];
            }
        }
#pragma unroll
        for (int k = 0; k < ROWS_AT_ONCE; k++) {
            if (row + k < rows) {
                out[(row + k) * voxels + column] = sums[k];
            }
        }
    }
}
