#include "core/image.h"

#include <elf.h>

#include <cstdio>
#include <cstring>
#include <sstream>

namespace host_cuda {
namespace {

// Kernels that take only pointers look alike in both precisions, so each source declares this constant.
const std::string PRECISION = "fluxel_real_bytes";

// Records of a CUBIN's .nv.info sections: a format, an attribute, then 16 bits of value or of payload length.
constexpr int FORMAT_WITH_PAYLOAD = 4;
constexpr int ATTRIBUTE_MAX_THREADS = 0x05;
constexpr int ATTRIBUTE_KPARAM_INFO = 0x17;

template <typename T>
T load(const char* at) {
    T value;
    std::memcpy(&value, at, sizeof value);
    return value;
}

void read_attributes(const char* at, const char* end, Entry& entry) {
    for (; at < end; at += 4 + (at[0] == FORMAT_WITH_PAYLOAD ? load<uint16_t>(at + 2) : 0)) {
        if (at[1] == ATTRIBUTE_KPARAM_INFO) {
            const size_t ordinal = load<uint16_t>(at + 8);
            entry.parameter_bytes.resize(std::max(entry.parameter_bytes.size(), ordinal + 1));
            entry.parameter_bytes[ordinal] = load<uint32_t>(at + 12) >> 18;
        } else if (at[1] == ATTRIBUTE_MAX_THREADS) {
            const auto bound = load<uint3>(at + 4);
            entry.max_threads = bound.x * bound.y * bound.z;
        }
    }
}

Image read_cubin(const char* file) {
    const auto header = load<Elf64_Ehdr>(file);
    const int architecture = header.e_flags >> (header.e_ident[EI_ABIVERSION] >= 8 ? 8 : 0) & 0xff;
    if (header.e_machine != EM_CUDA || architecture != ARCHITECTURE) {
        violation(NO_BINARY_FOR_GPU, "a CUBIN for sm_%d does not run on sm_%d", architecture, ARCHITECTURE);
    }
    const auto section = [&](size_t index) {
        return load<Elf64_Shdr>(file + header.e_shoff + index * header.e_shentsize);
    };
    std::map<std::string, Elf64_Shdr> sections;
    for (int index = 0; index < header.e_shnum; index++) {
        sections[file + section(header.e_shstrndx).sh_offset + section(index).sh_name] = section(index);
    }

    constexpr int SYMBOL_IS_KERNEL = 0x10;
    const Elf64_Shdr symbols = sections[".symtab"];
    Image image;
    for (size_t offset = 0; offset < symbols.sh_size; offset += sizeof(Elf64_Sym)) {
        const auto symbol = load<Elf64_Sym>(file + symbols.sh_offset + offset);
        const std::string name = file + section(symbols.sh_link).sh_offset + symbol.st_name;
        if (name == PRECISION) {
            image.real_bytes = load<int>(file + section(symbol.st_shndx).sh_offset + symbol.st_value);
        } else if (ELF64_ST_TYPE(symbol.st_info) == STT_FUNC && symbol.st_other & SYMBOL_IS_KERNEL) {
            Entry& entry = image.entries[name];
            const Elf64_Shdr info = sections[".nv.info." + name];
            read_attributes(file + info.sh_offset, file + info.sh_offset + info.sh_size, entry);
            entry.registers = sections[".text." + name].sh_info >> 24;
            entry.shared_bytes = sections[".nv.shared." + name].sh_size;
        }
    }
    return image;
}

// From ".param .u64 name" or ".param .align 8 .b8 name[24]".
int parameter_bytes(const std::string& line) {
    int bits = 0, count = 1;
    std::istringstream words(line);
    for (std::string word; words >> word;) {
        std::sscanf(word.c_str(), ".%*1[usfb]%d", &bits);
        std::sscanf(word.c_str(), "%*[^[][%d]", &count);
    }
    return bits / 8 * count;
}

Image read_ptx(const char* source) {
    Image image;
    int architecture = 0;
    Entry* entry = nullptr;  // Between ".entry" and its body.
    std::istringstream lines(source);
    for (std::string line; std::getline(lines, line);) {
        char name[256];
        uint3 bound{1, 1, 1};
        std::sscanf(line.c_str(), ".target sm_%d", &architecture);
        if (const size_t at = line.find(PRECISION + " = "); at != std::string::npos) {
            image.real_bytes = std::atoi(line.c_str() + at + PRECISION.size() + 3);
        } else if (std::sscanf(line.c_str(), ".visible .entry %255[^(]", name) == 1) {
            entry = &image.entries[name];
        } else if (line.starts_with("{")) {
            entry = nullptr;
        } else if (entry && line.find(".param") != std::string::npos) {
            entry->parameter_bytes.push_back(parameter_bytes(line));
        } else if (entry && std::sscanf(line.c_str(), ".maxntid %u, %u, %u", &bound.x, &bound.y, &bound.z) > 0) {
            entry->max_threads = bound.x * bound.y * bound.z;
        }
    }
    if (architecture == 0) {
        violation(INVALID_IMAGE, "the image is neither a CUBIN nor PTX");
    }
    if (architecture > ARCHITECTURE) {
        violation(NO_BINARY_FOR_GPU, "PTX for compute_%d does not run on sm_%d", architecture, ARCHITECTURE);
    }
    return image;
}

}  // namespace

Image read_image(const void* bytes) {
    const char* file = host_span("the image", bytes, 1).start;
    Image image = std::strncmp(file, ELFMAG, SELFMAG) == 0 ? read_cubin(file) : read_ptx(file);
    if (image.real_bytes == 0) {
        violation(INVALID_IMAGE, "the source lacks: extern \"C\" __device__ const int %s = sizeof(REAL);",
                  PRECISION.c_str());
    }
    return image;
}

}  // namespace host_cuda
