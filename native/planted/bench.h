// A small client of the rig, with which each planted fault is a few lines.
#pragma once

#include <functional>
#include <string>
#include <vector>

// Thrown when a call fails or a result is wrong.
struct Stop {
    std::string reason;
};

void ok(int status);
void expect(const std::vector<double>& found, const std::function<double(int)>& wanted);

// By the real NVRTC, to a CUBIN for "sm_80" or PTX for "compute_80".
std::string compile(const std::string& source, const std::string& architecture, const std::string& real);

// A context, a stream, and planted.cu in double. Frees what it allocated.
struct Bench {
    Bench(std::string source, std::string architecture);
    ~Bench();

    template <typename T>
    T* upload(const std::vector<T>& values) {
        return static_cast<T*>(upload(values.data(), values.size() * sizeof(T)));
    }
    void* upload(const void* values, size_t bytes);
    double* fresh(size_t count);
    double* counting(int count);
    double* pinned(size_t count);
    std::vector<double> download(const double* values, size_t count);

    void* kernel(const char* name);
    template <typename... Types>
    void launch(const char* name, unsigned blocks, unsigned threads, Types... arguments) {
        void* addresses[] = {&arguments...};
        launch_with(name, blocks, threads, addresses, nullptr);
    }
    void launch_with(const char* name, unsigned blocks, unsigned threads, void** parameters, void** extra);

    std::string source, architecture;
    void *context = nullptr, *stream = nullptr, *module = nullptr, *blas = nullptr, *solver = nullptr;
    std::vector<void*> on_device, on_host;
};

struct Case {
    const char* name;
    void (*run)(Bench& bench, int wrong);
};

extern const std::vector<Case> KERNEL_CASES, DRIVER_CASES, ALGEBRA_CASES;
