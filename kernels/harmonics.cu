// Real solid harmonics. SolidHarmonics.java has the recurrence, its table and the order of the rows.
#include "common.cuh"

// One thread a point, and the blocks along y share out the orders. All threads read the same factors at once, and a
// warp writes consecutive points of a row.
extern "C" __global__ void __launch_bounds__(THREADS)
    harmonics(const real* __restrict__ steps, int degree, double degree_zero, const real* __restrict__ points,
              int count, real* __restrict__ out) {
    const int point = thread_column();
    if (point >= count) {
        return;
    }
    const Point p = load_point(points, count, point);
    const real squared = p.x * p.x + p.y * p.y + p.z * p.z;
    real lowest_cos = (real) degree_zero, lowest_sin = 0;
    for (int m = 0; m <= degree; m++) {
        if (m > 0) {
            const real a = steps[2 * (m * m + 2 * m)];
            const real turned = a * (p.x * lowest_cos - p.y * lowest_sin);
            lowest_sin = a * (p.x * lowest_sin + p.y * lowest_cos);
            lowest_cos = turned;
        }
        if (m % gridDim.y != blockIdx.y) {
            continue;
        }
        real cosine = lowest_cos, sine = lowest_sin, lagging_cos = 0, lagging_sin = 0;
        for (int l = m; l <= degree; l++) {
            const long long middle = l * l + l;
            if (l > m) {
                const real a = steps[2 * (middle + m)] * p.z;
                const real b = steps[2 * (middle + m) + 1] * squared;
                const real next_cos = a * cosine + b * lagging_cos, next_sin = a * sine + b * lagging_sin;
                lagging_cos = cosine;
                lagging_sin = sine;
                cosine = next_cos;
                sine = next_sin;
            }
            out[(middle + m) * count + point] = cosine;
            if (m > 0) {
                out[(middle - m) * count + point] = sine;
            }
        }
    }
}
