// What NVIDIA's compiler made of a .cu file, read from its PTX or CUBIN.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/grid.h"

namespace host_cuda {

struct Entry {
    std::vector<int> parameter_bytes;
    unsigned max_threads = MAX_THREADS;
    // Only a CUBIN tells these.
    int registers = 0;
    int shared_bytes = 0;
};

struct Image {
    int real_bytes = 0;
    std::map<std::string, Entry> entries;
};

Image read_image(const void* bytes);

// The same source built for the host: the module with the same kernels in the same precision.
const HostModule& host_build_of(const Image& image);

}  // namespace host_cuda
