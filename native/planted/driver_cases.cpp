// Faults in the use of memory, streams and the context.
#include <thread>

#include "api/driver.h"
#include "planted/bench.h"

namespace {

void read_before_synchronising(Bench& bench, int wrong) {
    double* result = bench.pinned(2);
    // Right already, as a reused buffer may be.
    result[0] = 0;
    result[1] = 1;
    ok(cuMemcpyDtoHAsync_v2(result, bench.counting(2), 2 * sizeof(double), bench.stream));
    if (!wrong) {
        ok(cuStreamSynchronize(bench.stream));
    }
    expect({result, result + 2}, [](int i) { return i; });
}

void write_before_synchronising(Bench& bench, int wrong) {
    double *source = bench.pinned(1), *target = bench.fresh(1);
    *source = 3;
    ok(cuMemcpyHtoDAsync_v2(target, source, sizeof(double), bench.stream));
    if (!wrong) {
        ok(cuStreamSynchronize(bench.stream));
    }
    *source = 4;
    expect(bench.download(target, 1), [](int) { return 3; });
}

// The default stream does not wait for a non-blocking one.
void other_stream(Bench& bench, int wrong) {
    double* values = bench.counting(2);
    if (!wrong) {
        ok(cuStreamSynchronize(bench.stream));
    }
    std::vector<double> found(2);
    ok(cuMemcpyDtoH_v2(found.data(), values, 2 * sizeof(double)));
    expect(found, [](int i) { return i; });
}

void fresh_memory(Bench& bench, int wrong) {
    double* values = bench.fresh(4);
    ok(cuMemsetD32Async(values, 0, wrong ? 4 : 8, bench.stream));
    expect(bench.download(values, 4), [](int) { return 0; });
}

void long_copy(Bench& bench, int wrong) {
    bench.download(bench.counting(4), 4 + wrong);
}

void use_after_free(Bench& bench, int wrong) {
    double* values = bench.counting(4);
    if (wrong) {
        bench.on_device.pop_back();
        ok(cuMemFree_v2(values));
    }
    bench.counting(4);
    bench.download(values, 4);
}

void no_context(Bench& bench, int wrong) {
    int status = 0;
    std::thread([&] {
        if (!wrong) {
            cuCtxSetCurrent(bench.context);
        }
        status = cuStreamSynchronize(bench.stream);
    }).join();
    ok(status);
}

void leak(Bench& bench, int wrong) {
    bench.fresh(1);
    if (wrong) {
        bench.on_device.clear();
    }
}

// Takes all that is reported free. To ask for more is an error but no violation.
void memory(Bench& bench, int wrong) {
    size_t free = 0, total = 0;
    bench.fresh(25);
    ok(cuMemGetInfo_v2(&free, &total));
    bench.fresh(free / sizeof(double) + wrong);
}

void leaked_context(Bench& bench, int wrong) {
    ok(cuDevicePrimaryCtxRetain(&bench.context, 0));
    if (!wrong) {
        ok(cuDevicePrimaryCtxRelease_v2(0));
    }
}

}  // namespace

const std::vector<Case> DRIVER_CASES = {
    {"read-before-synchronising", read_before_synchronising},
    {"write-before-synchronising", write_before_synchronising},
    {"other-stream", other_stream},
    {"fresh-memory", fresh_memory},
    {"long-copy", long_copy},
    {"use-after-free", use_after_free},
    {"no-context", no_context},
    {"leak", leak},
    {"memory", memory},
    {"leaked-context", leaked_context},
};
