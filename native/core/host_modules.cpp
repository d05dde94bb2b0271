// Finds the host build of a compiled image among the modules that the Makefile made.
#include <dlfcn.h>
#include <glob.h>

#include <algorithm>

#include "core/image.h"

namespace host_cuda {
namespace {

std::vector<const HostModule*> load_all() {
    Dl_info core;
    dladdr(reinterpret_cast<void*>(load_all), &core);
    const std::string path = core.dli_fname;
    glob_t files{};
    glob((path.substr(0, path.rfind('/')) + "/modules/*.so").c_str(), 0, nullptr, &files);
    std::vector<const HostModule*> modules;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        void* library = dlopen(files.gl_pathv[i], RTLD_NOW | RTLD_LOCAL);
        if (!library) {
            violation(INVALID_IMAGE, "%s", dlerror());
        }
        modules.push_back(static_cast<const HostModule*>(dlsym(library, "host_cuda_module")));
    }
    globfree(&files);
    return modules;
}

bool matches(const HostModule& module, const Image& image) {
    return module.real_bytes == image.real_bytes && size_t(module.kernel_count) == image.entries.size() &&
           std::all_of(module.kernels, module.kernels + module.kernel_count,
                       [&](const HostKernel& kernel) { return image.entries.contains(kernel.name); });
}

}  // namespace

const HostModule& host_build_of(const Image& image) {
    static const auto& modules = *new std::vector(load_all());
    std::vector<const HostModule*> found;
    std::copy_if(modules.begin(), modules.end(), std::back_inserter(found),
                 [&](const HostModule* module) { return matches(*module, image); });
    if (found.size() != 1) {
        std::string names;
        for (const auto& [name, entry] : image.entries) {
            names += " " + name;
        }
        violation(INVALID_IMAGE, "%zu files of kernels/ declare exactly these kernels:%s", found.size(), names.c_str());
    }
    return *found.front();
}

}  // namespace host_cuda
