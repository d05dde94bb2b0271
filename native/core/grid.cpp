#include "core/grid.h"

#include <algorithm>

// Saves the callee-saved registers of the System V x86-64 ABI on this stack, and resumes the other.
extern "C" [[gnu::visibility("hidden")]] void switch_stack(void** save, void* resume);
asm(R"(
    .pushsection .text
switch_stack:
    push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
    mov %rsp, (%rdi)
    mov %rsi, %rsp
    pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
    ret
    .popsection
)");

namespace host_cuda {

Running running;

namespace {

constexpr size_t STACK_BYTES = 256 << 10;
constexpr int SAVED_REGISTERS = 6;

enum class Waiting { NO, FOR_BLOCK, FOR_WARP, EXITED };

struct Thread {
    char* stack;
    void* stack_pointer;
    uint3 index;
    Waiting waiting;
    int barrier_line;
    uint64_t warp_synchronised;
    unsigned mask;
    int source_lane;  // -1 in __syncwarp.
    unsigned long long given;
    Exchange received;
};

Thread threads[MAX_THREADS];
int thread_count;
const Launch* launch;
uint3 block;
void* scheduler;
Status trap_status;
std::string trap_message;

void wait(Waiting reason) {
    Thread& self = threads[running.thread];
    self.waiting = reason;
    switch_stack(&self.stack_pointer, scheduler);
}

void thread_main() {
    launch->kernel->invoke(launch->arguments.data());
    wait(Waiting::EXITED);
}

[[noreturn]] void fail(Status status, int thread, const std::string& message) {
    violation(status, "kernel %s, block (%u, %u, %u), thread %d: %s", launch->kernel->name, block.x, block.y, block.z,
              thread, message.c_str());
}

void start(int number) {
    Thread& thread = threads[number];
    if (!thread.stack) {
        thread.stack = map_guarded(STACK_BYTES);
    }
    // Staggered, or the tops of all stacks would compete for the same cache sets.
    void** top = reinterpret_cast<void**>(thread.stack + STACK_BYTES - number % 64 * 64);
    top[-1] = nullptr;
    top[-2] = reinterpret_cast<void*>(thread_main);
    thread.stack_pointer = top - 2 - SAVED_REGISTERS;
    const uint3 size = launch->block;
    thread.index = {number % size.x, number / size.x % size.y, number / (size.x * size.y)};
    thread.waiting = Waiting::NO;
}

void resume(int number) {
    Thread& thread = threads[number];
    running = {
        number, {thread.stack, STACK_BYTES}, running.now + 1, running.block_synchronised, thread.warp_synchronised};
    switch_stack(&scheduler, thread.stack_pointer);
    if (trap_status) {
        fail(trap_status, number, trap_message);
    }
}

// Completes the warp operation that `member` waits in, if every living lane of its mask has arrived.
bool release_lanes(int member) {
    const int first = member - member % WARP;
    Thread* lanes = threads + first;
    const Thread& asking = threads[member];
    unsigned present = 0, ballot = 0;
    for (int lane = 0; lane < std::min(WARP, thread_count - first); lane++) {
        const Thread& other = lanes[lane];
        if (asking.mask >> lane & 1 && other.waiting != Waiting::EXITED) {
            if (other.waiting != Waiting::FOR_WARP || other.mask != asking.mask ||
                (other.source_lane < 0) != (asking.source_lane < 0)) {
                return false;
            }
            present |= 1u << lane;
            ballot |= unsigned{other.given != 0} << lane;
        }
    }
    for (unsigned left = present; left; left &= left - 1) {
        Thread& thread = lanes[__builtin_ctz(left)];
        if (thread.source_lane < 0) {
            thread.warp_synchronised = running.now;
        } else {
            thread.received = {present >> thread.source_lane & 1 ? lanes[thread.source_lane].given : ~0ull, ballot};
        }
        thread.waiting = Waiting::NO;
    }
    return true;
}

bool release_warps() {
    bool released = false;
    for (int number = 0; number < thread_count; number++) {
        released |= threads[number].waiting == Waiting::FOR_WARP && release_lanes(number);
    }
    return released;
}

// False once every thread has exited.
bool release_block() {
    const Thread* end = threads + thread_count;
    const Thread* first =
        std::find_if(threads + 0, threads + thread_count, [](const Thread& t) { return t.waiting != Waiting::EXITED; });
    if (first == end) {
        return false;
    }
    const int line = first->barrier_line;
    for (int number = 0; number < thread_count; number++) {
        Thread& thread = threads[number];
        if (thread.waiting == Waiting::FOR_WARP) {
            fail(LAUNCH_FAILED, number, text("waits for lanes of mask %#x that never arrive", thread.mask));
        }
        if (thread.waiting == Waiting::EXITED || thread.barrier_line != line) {
            fail(LAUNCH_FAILED, number, text("does not reach the __syncthreads of line %d, where others wait", line));
        }
        thread.waiting = Waiting::NO;
    }
    running.block_synchronised = running.now;
    return true;
}

void run_block() {
    poison({launch->module->shared, size_t(launch->module->shared_end - launch->module->shared)});
    running.block_synchronised = running.now;
    for (int number = 0; number < thread_count; number++) {
        start(number);
    }
    do {
        for (int number = thread_count - 1; number >= 0; number--) {
            if (threads[number].waiting == Waiting::NO) {
                resume(number);
            }
        }
    } while (release_warps() || release_block());
}

}  // namespace

// Blocks and threads go from last to first, to upset a kernel that counts on the natural order.
void run_grid(const Launch& next) {
    launch = &next;
    thread_count = next.block.x * next.block.y * next.block.z;
    watch(next);
    for (block.z = next.grid.z; block.z-- > 0;) {
        for (block.y = next.grid.y; block.y-- > 0;) {
            for (block.x = next.grid.x; block.x-- > 0;) {
                run_block();
            }
        }
    }
}

void trap(Status status, std::string message) {
    trap_status = status;
    trap_message = std::move(message);
    wait(Waiting::EXITED);
    __builtin_unreachable();
}

uint3 thread_index() {
    return threads[running.thread].index;
}

uint3 block_index() {
    return block;
}

uint3 block_size() {
    return launch->block;
}

uint3 grid_size() {
    return launch->grid;
}

int lane() {
    return running.thread % WARP;
}

void block_barrier(int line) {
    threads[running.thread].barrier_line = line;
    wait(Waiting::FOR_BLOCK);
}

void warp_barrier(unsigned mask) {
    warp_exchange(mask, 0, -1);
}

Exchange warp_exchange(unsigned mask, unsigned long long value, int source_lane) {
    if (!(mask >> lane() & 1)) {
        trap(LAUNCH_FAILED, text("its own lane is not in the mask %#x", mask));
    }
    Thread& self = threads[running.thread];
    self.mask = mask;
    self.given = value;
    self.source_lane = source_lane;
    wait(Waiting::FOR_WARP);
    return self.received;
}

}  // namespace host_cuda
