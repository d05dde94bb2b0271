// What the stand-ins for cuBLAS and cuSOLVER share: checks of arguments, and their own statuses for the driver's.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "core/rig.h"
#include "core/stream.h"

extern "C" void openblas_set_num_threads(int threads);

namespace host_cuda {

struct LibraryStatuses {
    int not_initialised, invalid_value, execution_failed, not_supported;

    int of(Status status) const {
        switch (status) {
            case SUCCESS:
                return 0;
            case INVALID_VALUE:
                return invalid_value;
            case NOT_SUPPORTED:
                return not_supported;
            case NOT_INITIALIZED:
            case INVALID_CONTEXT:
            case CONTEXT_IS_DESTROYED:
            case INVALID_HANDLE:
                return not_initialised;
            default:
                return execution_failed;
        }
    }
};

template <typename T>
Span device_vector(const char* name, const T* start, size_t count) {
    return device_span(name, start, count * sizeof(T), sizeof(T));
}

inline void check_shape(const char* name, int rows, int columns, int leading) {
    if (rows < 0 || columns < 0) {
        violation(INVALID_VALUE, "%s has the size %d x %d", name, rows, columns);
    }
    if (leading < std::max(1, rows)) {
        violation(INVALID_VALUE, "the leading dimension of %s is %d, but it has %d rows", name, leading, rows);
    }
}

template <typename T>
Span device_matrix(const char* name, const T* start, int rows, int columns, int leading) {
    check_shape(name, rows, columns, leading);
    const std::string what = text("%s (%d x %d, leading dimension %d)", name, rows, columns, leading);
    return device_vector(what.c_str(), start, rows && columns ? size_t(columns - 1) * leading + rows : 0);
}

// The BLAS letter for a value of one of NVIDIA's enumerations.
inline char letter(const char* name, int value, const char* letters) {
    if (value < 0 || size_t(value) >= std::strlen(letters)) {
        violation(INVALID_VALUE, "%d is no value for %s", value, name);
    }
    return letters[value];
}

inline char fill_letter(int fill) {
    return letter("uplo", fill, "LU");
}

inline char transpose_letter(int operation) {
    return letter("trans", operation, "NTT");
}

// By libraryPropertyType: major, minor, patch.
inline int version_part(int property, std::array<int, 3> version) {
    if (property < 0 || property > 2) {
        violation(INVALID_VALUE, "%d is no libraryPropertyType", property);
    }
    return version[property];
}

}  // namespace host_cuda
