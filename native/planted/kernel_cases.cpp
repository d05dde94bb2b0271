// Faults in kernels and in their launches.
#include "api/driver.h"
#include "planted/bench.h"

namespace {

constexpr int THREADS = 64;

double itself(int i) {
    return i;
}

void write_out_of_bounds(Bench& bench, int wrong) {
    double* out = bench.fresh(65);
    bench.launch("planted_count", 2, THREADS, out, 65, wrong);
    expect(bench.download(out, 65), itself);
}

void read_out_of_bounds(Bench& bench, int wrong) {
    double* out = bench.fresh(7);
    bench.launch("planted_shift", 1, 7, bench.counting(7), out, 7, wrong);
    expect(bench.download(out, 7), [](int i) { return std::min(i + 1, 6); });
}

template <int FAULT>
void reverse(Bench& bench, int wrong) {
    double* values = bench.counting(THREADS);
    bench.launch("planted_reverse", 1, THREADS, values, wrong * FAULT);
    expect(bench.download(values, THREADS), [](int i) { return 2 * i; });
}

void warp_barrier(Bench& bench, int wrong) {
    double* values = bench.counting(THREADS);
    bench.launch("planted_swap", 1, THREADS, values, wrong);
    expect(bench.download(values, THREADS), [](int i) { return i ^ 1; });
}

void shuffle_mask(Bench& bench, int wrong) {
    double* values = bench.counting(THREADS);
    bench.launch("planted_sum", 1, THREADS, values, wrong);
    expect(bench.download(values, THREADS), [](int i) { return 32 * (i < 32 ? 0 + 31 : 32 + 63); });
}

void alignment(Bench& bench, int wrong) {
    bench.launch("planted_load", 1, 1, bench.upload(std::vector<float>(8)), 4 - wrong);
    ok(cuStreamSynchronize(bench.stream));
}

void block_limit(Bench& bench, int wrong) {
    bench.launch("planted_shift", 1, 1024 + wrong, bench.counting(1025), bench.fresh(1025), 1025, 0);
    ok(cuStreamSynchronize(bench.stream));
}

void launch_bounds(Bench& bench, int wrong) {
    bench.launch("planted_count", 1, THREADS + wrong, bench.fresh(1), 1, 0);
}

void grid_limit(Bench& bench, int wrong) {
    double* out = bench.fresh(1);
    int count = 1, no = 0;
    void* parameters[] = {&out, &count, &no};
    ok(cuLaunchKernel(bench.kernel("planted_count"), 1, 65535 + wrong, 1, 1, 1, 1, 0, bench.stream, parameters,
                      nullptr));
}

void host_pointer(Bench& bench, int wrong) {
    double on_host[1];
    bench.launch("planted_count", 1, 1, wrong ? on_host : bench.fresh(1), 1, 0);
}

// The image comes from another source than the one built for the host.
template <bool COUNT>
void signature(Bench& bench, int wrong) {
    const std::string right = "real* out, int count, int wrong) {";
    if (wrong) {
        bench.source.replace(
            bench.source.find(right), right.size(),
            COUNT ? "real* out, int count, int wrong, int more) {" : "real* out, long long count, int wrong) {");
    }
    write_out_of_bounds(bench, 0);
}

void parameter_buffer(Bench& bench, int wrong) {
    struct {
        double* out;
        int count, wrong;
    } buffer{bench.fresh(3), 3, 0};
    size_t bytes = sizeof buffer - wrong * sizeof(int);
    void* extra[] = {reinterpret_cast<void*>(1), &buffer, reinterpret_cast<void*>(2), &bytes, nullptr};
    bench.launch_with("planted_count", 1, THREADS, nullptr, extra);
    expect(bench.download(buffer.out, 3), itself);
}

void precision(Bench& bench, int wrong) {
    ok(cuModuleLoadData(&bench.module, compile(bench.source, bench.architecture, wrong ? "float" : "double").c_str()));
    write_out_of_bounds(bench, 0);
}

void architecture(Bench& bench, int wrong) {
    bench.architecture.replace(bench.architecture.size() - 2, 2, wrong ? "90" : "80");
    bench.kernel("planted_count");
}

}  // namespace

const std::vector<Case> KERNEL_CASES = {
    {"write-out-of-bounds", write_out_of_bounds},
    {"read-out-of-bounds", read_out_of_bounds},
    {"barrier-before-read", reverse<1>},
    {"barrier-before-overwrite", reverse<2>},
    {"divergent-barrier", reverse<3>},
    {"warp-barrier", warp_barrier},
    {"shuffle-mask", shuffle_mask},
    {"alignment", alignment},
    {"block-limit", block_limit},
    {"launch-bounds", launch_bounds},
    {"grid-limit", grid_limit},
    {"host-pointer", host_pointer},
    {"parameter-count", signature<true>},
    {"parameter-size", signature<false>},
    {"parameter-buffer", parameter_buffer},
    {"precision", precision},
    {"architecture", architecture},
};
