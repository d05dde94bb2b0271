// Kernels for the planted faults. `wrong` switches a fault on.
typedef REAL real;

extern "C" __device__ const int fluxel_real_bytes = sizeof(REAL);

constexpr int THREADS = 64;

extern "C" __global__ void __launch_bounds__(THREADS) planted_count(real* out, int count, int wrong) {
    const int i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i < count + wrong) {
        out[i] = i;
    }
}

extern "C" __global__ void planted_shift(const real* in, real* out, int count, int wrong) {
    const int i = threadIdx.x;
    out[i] = __ldg(in + min(i + 1, count - 1 + wrong));
}

// Reverses twice. Faults 1 and 2 each drop a barrier, and 3 lets one thread skip one.
extern "C" __global__ void planted_reverse(real* values, int wrong) {
    __shared__ real staged[THREADS];
    const int i = threadIdx.x;
    staged[i] = values[i];
    if (wrong != 1) {
        __syncthreads();
    }
    const real mirrored = staged[THREADS - 1 - i];
    if (wrong != 2) {
        __syncthreads();
    }
    staged[i] = 2 * mirrored;
    if (wrong == 3 && i == 5) {
        return;
    }
    __syncthreads();
    values[i] = staged[THREADS - 1 - i];
}

// Each lane gets its neighbour's value through shared memory.
extern "C" __global__ void planted_swap(real* values, int wrong) {
    __shared__ real staged[THREADS];
    staged[threadIdx.x] = values[threadIdx.x];
    if (!wrong) {
        __syncwarp();
    }
    values[threadIdx.x] = staged[threadIdx.x ^ 1];
}

// Twice the sum of each warp, once by each kind of shuffle.
extern "C" __global__ void planted_sum(real* values, int wrong) {
    real butterfly = values[threadIdx.x], tree = butterfly;
    for (int distance = 16; distance > 0; distance /= 2) {
        butterfly += __shfl_xor_sync(~0u, butterfly, distance);
        tree += __shfl_down_sync(~0u, tree, distance);
    }
    values[threadIdx.x] = butterfly + __shfl_sync(wrong ? 0xffffu : ~0u, tree, 0);
}

extern "C" __global__ void planted_load(float* values, int offset) {
    const float4 four = *(const float4*) (values + offset);
    values[0] = four.x + four.y + four.z + four.w;
}
