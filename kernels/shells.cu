// EEG lead fields in concentric shells. ShellKernel.java has the recurrence and the tables' layout.
#include "common.cuh"

// A thread's recurrences are independent, which hides their latency, and they share each load of a degree.
constexpr int ELECTRODES = 4;

struct alignas(16) Degree {
    real a, alpha, beta;
};

// A thread takes one voxel and a few electrodes at a time. The whole block sums as many degrees as its shallowest
// voxel needs: deeper ones only gain accuracy, and no thread diverges.
extern "C" __global__ void __launch_bounds__(THREADS)
    shells(const real* __restrict__ electrodes, int rows, const real* __restrict__ series,
           const int* __restrict__ terms_by_depth, int depth_bins, int monopoles, const real* __restrict__ points,
           int count, real* __restrict__ out) {
    __shared__ Degree degrees[THREADS];
    __shared__ Point staged[ELECTRODES];

    const int thread = threadIdx.x;
    const int voxel = thread_column();
    const Point y = load_point(points, count, voxel);
    const real q = y.x * y.x + y.y * y.y + y.z * y.z;
    const int terms = block_max(terms_by_depth[min((int) (q * depth_bins), depth_bins - 1)]);

    for (int first = blockIdx.y * ELECTRODES; first < rows; first += gridDim.y * ELECTRODES) {
        __syncthreads();
        if (thread < ELECTRODES) {
            const real* e = electrodes + 3 * min(first + thread, rows - 1);
            staged[thread] = {e[0], e[1], e[2]};
        }
        __syncthreads();

        real s[ELECTRODES], previous[ELECTRODES], current[ELECTRODES], along_e[ELECTRODES], along_y[ELECTRODES];
#pragma unroll
        for (int i = 0; i < ELECTRODES; i++) {
            s[i] = y.x * staged[i].x + y.y * staged[i].y + y.z * staged[i].z;
            previous[i] = along_e[i] = along_y[i] = 0;
            current[i] = 1;
        }
        for (int done = 0; done < terms; done += THREADS) {
            const int batch = min(THREADS, terms - done);
            __syncthreads();
            if (thread < batch) {
                const real* t = series + 3 * (done + thread);
                degrees[thread] = {t[0], t[1], t[2]};
            }
            __syncthreads();
            for (int l = 0; l < batch; l++) {
                const Degree degree = degrees[l];
#pragma unroll
                for (int i = 0; i < ELECTRODES; i++) {
                    along_e[i] += degree.alpha * current[i];
                    along_y[i] += degree.beta * current[i];
                    const real next = degree.a * s[i] * current[i] - q * previous[i];
                    previous[i] = current[i];
                    current[i] = next;
                }
            }
        }
#pragma unroll
        for (int i = 0; i < ELECTRODES; i++) {
            if (monopoles && first + i < rows && voxel < count) {
                out[(long long) (first + i) * count + voxel] = along_e[i] - q * along_y[i];
            } else if (!monopoles && first + i < rows) {
                const Point e = staged[i];
                store_vector(out, count, first + i, voxel,
                             {e.x * along_e[i] - y.x * along_y[i], e.y * along_e[i] - y.y * along_y[i],
                              e.z * along_e[i] - y.z * along_y[i]});
            }
        }
    }
}
