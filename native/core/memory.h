// Device and page-locked allocations, and which of them an address belongs to.
#pragma once

#include <cstddef>

namespace host_cuda {

enum class Space { PAGEABLE, PINNED, DEVICE };

struct Span {
    char* start = nullptr;
    size_t bytes = 0;

    char* end() const { return start + bytes; }
    bool holds(const char* at, size_t size) const { return at >= start && at < end() && size <= size_t(end() - at); }
    bool overlaps(Span other) const { return bytes && other.bytes && start < other.end() && other.start < end(); }
};

struct Allocation {
    Span span;
    Space space = Space::PAGEABLE;
};

// Usable pages between two guard zones that fault on any access.
char* map_guarded(size_t bytes);
// All ones, which is a NaN in float and in double.
void poison(Span span);

void* allocate(Space space, size_t bytes);
void release(Space space, void* start);
Allocation allocation_at(const void* address);

// These check that the bytes lie inside one allocation of the right kind. `what` names the argument.
Span device_span(const char* what, const void* start, size_t bytes, size_t alignment = 1);
Span host_span(const char* what, const void* start, size_t bytes);

}  // namespace host_cuda
