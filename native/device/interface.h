// What passes between the core and a .cu file built for the host. No system header: kernels may reuse their names.
#pragma once

struct uint3 {
    unsigned x, y, z;
};

namespace host_cuda {

struct Parameter {
    int bytes;
    bool pointer;
    bool writable;
    int real_bytes;  // Of the value or what it points to; 0 unless that is a float or a double.
};

struct HostKernel {
    const char* name;
    const Parameter* parameters;
    int parameter_count;
    void (*invoke)(void* const* arguments);
};

struct HostModule {
    int real_bytes;
    const HostKernel* kernels;
    int kernel_count;
    const char* constants;  // Up to `shared`.
    char* shared;
    char* shared_end;
};

// Constant for the life of a thread, which the compiler may rely on.
[[gnu::const]] uint3 thread_index();
[[gnu::const]] uint3 block_index();
[[gnu::const]] uint3 block_size();
[[gnu::const]] uint3 grid_size();

struct Exchange {
    unsigned long long value;  // The source lane's; all ones (a NaN) if it took no part.
    unsigned ballot;           // The lanes that gave a value other than 0.
};

void block_barrier(int line);
void warp_barrier(unsigned mask);
Exchange warp_exchange(unsigned mask, unsigned long long value, int source_lane);
int lane();
void check_atomic(const void* address, int bytes);

}  // namespace host_cuda
