// Checks every load and store of a kernel: bounds and alignment, and races in shared memory.
// g++ calls the sanitiser hooks at the end of this file before each one.
#include "core/grid.h"

namespace host_cuda {
namespace {

struct Touch {
    uint64_t time;
    int thread;
};

// Two reads are enough: a writer can excuse only its own.
struct History {
    Touch write, read, other_read;
};

enum Access { READ, WRITE, ATOMIC };

Span constants, shared;
const std::vector<Span>* allocations;
std::vector<History> histories;  // By byte of shared memory; a wider access marks the first byte of each word.

const char* verb(Access access) {
    return access == READ ? "read" : "write";
}

bool ordered(Touch earlier) {
    return earlier.time <= running.block_synchronised || earlier.thread == running.thread ||
           (earlier.time <= running.warp_synchronised && earlier.thread / WARP == running.thread / WARP);
}

[[noreturn, gnu::cold, gnu::noinline]] void race(Access access, Access earlier, int other_thread) {
    trap(LAUNCH_FAILED, text("missing barrier: its %s of shared memory races with a %s by thread %d", verb(access),
                             verb(earlier), other_thread));
}

[[noreturn, gnu::cold, gnu::noinline]] void out_of_bounds(Access access, const char* at, size_t bytes) {
    Span nearest = shared;
    const auto distance = [at](Span span) { return at < span.start ? span.start - at : at - span.end(); };
    for (Span allocation : *allocations) {
        nearest = distance(allocation) < distance(nearest) ? allocation : nearest;
    }
    trap(ILLEGAL_ADDRESS,
         text("out-of-bounds %s of %zu bytes at offset %td of %s of %zu", verb(access), bytes, at - nearest.start,
              nearest.start == shared.start ? "shared memory" : "an allocation", nearest.bytes));
}

[[gnu::always_inline]] inline void record(Access access, History& history) {
    const Touch now{running.now, running.thread};
    if (!ordered(history.write)) {
        race(access, WRITE, history.write.thread);
    }
    if (access == WRITE) {
        for (Touch read : {history.read, history.other_read}) {
            if (!ordered(read)) {
                race(access, READ, read.thread);
            }
        }
        history.write = now;
    } else {
        (ordered(history.read) ? history.read : history.other_read) = now;
    }
}

[[gnu::always_inline]] inline void check(Access access, const void* address, size_t bytes) {
    const char* at = static_cast<const char*>(address);
    if (running.stack.holds(at, bytes)) {
        return;
    }
    if (shared.holds(at, bytes)) {
        for (size_t offset = 0; offset < bytes; offset += 4) {
            record(access, histories[at - shared.start + offset]);
        }
        return;
    }
    for (Span allocation : *allocations) {
        if (allocation.holds(at, bytes)) {
            return;
        }
    }
    if (access != READ || !constants.holds(at, bytes)) {
        out_of_bounds(access, at, bytes);
    }
}

}  // namespace

void watch(const Launch& launch) {
    const HostModule& module = *launch.module;
    constants = {const_cast<char*>(module.constants), size_t(module.shared - module.constants)};
    shared = {module.shared, size_t(module.shared_end - module.shared)};
    allocations = &launch.allocations;
    // Old entries do no harm: they precede the start of the next block.
    histories.resize(std::max(histories.size(), shared.bytes));
}

// Atomics do not race with each other, so they count as reads of shared memory.
void check_atomic(const void* address, int bytes) {
    check(ATOMIC, address, bytes);
}

#define HOST_CUDA_HOOKS(bytes)                           \
    extern "C" void __tsan_read##bytes(void* address) {  \
        check(READ, address, bytes);                     \
    }                                                    \
    extern "C" void __tsan_write##bytes(void* address) { \
        check(WRITE, address, bytes);                    \
    }
HOST_CUDA_HOOKS(1)
HOST_CUDA_HOOKS(2)
HOST_CUDA_HOOKS(4)
HOST_CUDA_HOOKS(8)
HOST_CUDA_HOOKS(16)

extern "C" void __tsan_read_range(void* address, size_t bytes) {
    check(READ, address, bytes);
}

extern "C" void __tsan_write_range(void* address, size_t bytes) {
    check(WRITE, address, bytes);
}

extern "C" void __ubsan_handle_type_mismatch_v1(void*, void* address) {
    trap(MISALIGNED_ADDRESS, text("%p is misaligned for its type", address));
}

extern "C" void __tsan_init() {}

}  // namespace host_cuda
