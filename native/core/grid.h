// Runs a kernel: one block after another, with each thread of the block as a fiber.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/memory.h"
#include "core/rig.h"
#include "device/interface.h"

namespace host_cuda {

constexpr int WARP = 32;
constexpr unsigned MAX_THREADS = 1024;

struct Launch {
    const HostModule* module;
    const HostKernel* kernel;
    uint3 grid, block;
    std::vector<void*> arguments;
    std::vector<Span> allocations;  // Those that its pointers point into.
};

void run_grid(const Launch& launch);

// The thread that is running. Time is a count of switches between threads.
struct Running {
    int thread;
    Span stack;
    uint64_t now;
    uint64_t block_synchronised;
    uint64_t warp_synchronised;
};

[[gnu::visibility("hidden")]] extern Running running;

// Ends the launch, from inside a thread.
[[noreturn]] void trap(Status status, std::string message);

// Tells access.cpp which memory the next kernel may touch.
void watch(const Launch& launch);

}  // namespace host_cuda
