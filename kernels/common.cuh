// What every kernel file starts from. Each is compiled twice, with REAL as float and as double.
//
// Tiles are packed row-major matrices whose columns are voxels. Threads run along a row, so a warp reads and writes
// consecutive addresses. Blocks along y share out the rows, and a kernel is right for any number of them.
#ifndef FLUXEL_COMMON_CUH
#define FLUXEL_COMMON_CUH

typedef REAL real;

// Tells the host rig which precision a compiled module has.
extern "C" __device__ const int fluxel_real_bytes = sizeof(REAL);

constexpr int WARP = 32;
constexpr unsigned WHOLE_WARP = 0xffffffffu;

// In every block of every kernel; CudaStream.THREADS is the same.
constexpr int THREADS = 128;

__device__ __forceinline__ int thread_column() {
    return blockIdx.x * THREADS + threadIdx.x;
}

// Good to two units in the last place for numbers of order one, at the cost of one instruction.
__device__ __forceinline__ float reciprocal(float x) {
    return __fdividef(1.0f, x);
}

__device__ __forceinline__ double reciprocal(double x) {
    return 1.0 / x;
}

// The largest value in the block. All of its threads must call this, once.
__device__ __forceinline__ int block_max(int value) {
    __shared__ int by_warp[THREADS / WARP];
    for (int distance = WARP / 2; distance > 0; distance /= 2) {
        value = max(value, __shfl_xor_sync(WHOLE_WARP, value, distance));
    }
    if (threadIdx.x % WARP == 0) {
        by_warp[threadIdx.x / WARP] = value;
    }
    __syncthreads();
    for (int warp = 0; warp < THREADS / WARP; warp++) {
        value = max(value, by_warp[warp]);
    }
    return value;
}

struct Point {
    real x, y, z;
};

// From 3 × count coordinates. Threads past the end repeat the last point, so that they can take part in barriers.
__device__ __forceinline__ Point load_point(const real* __restrict__ points, int count, int voxel) {
    const int at = min(voxel, count - 1);
    return {points[at], points[count + at], points[2 * count + at]};
}

// One voxel's three components in one row of a tile.
__device__ __forceinline__ void store_vector(real* __restrict__ out, int count, int row, int voxel, Point value) {
    if (voxel < count) {
        real* at = out + 3LL * row * count + voxel;
        at[0] = value.x;
        at[count] = value.y;
        at[2 * count] = value.z;
    }
}

#endif
