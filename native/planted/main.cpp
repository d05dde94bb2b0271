// Runs one case, right or with its fault planted, and prints "passed" or why it stopped.
#include <fstream>
#include <iostream>
#include <iterator>

#include "planted/bench.h"

int main(int count, char** arguments) {
    if (count != 5 || !std::ifstream(arguments[1])) {
        std::cerr << "usage: planted native/planted/planted.cu sm_80|compute_80 CASE right|wrong\n";
        return 2;
    }
    std::ifstream source(arguments[1]);
    const std::string name = arguments[3], twin = arguments[4];
    try {
        for (const auto& cases : {KERNEL_CASES, DRIVER_CASES, ALGEBRA_CASES}) {
            for (const Case& one : cases) {
                if (one.name == name) {
                    Bench bench({std::istreambuf_iterator(source), {}}, arguments[2]);
                    one.run(bench, twin == "wrong");
                    std::cout << "passed\n";
                    return 0;
                }
            }
        }
        throw Stop{"no such case"};
    } catch (const Stop& stop) {
        std::cout << stop.reason << "\n";
        return 1;
    }
}
