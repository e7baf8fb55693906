// Speed is stated as a ratio to a peer that runs in the same program. Linking this also supplies main().
#pragma once

#include <benchmark/benchmark.h>

#include <limits>
#include <string>

namespace dynoaid::bench {

struct Bar {
    double least = -std::numeric_limits<double>::infinity();
    double most = std::numeric_limits<double>::infinity();
};

/// A constant of this type reports the CPU time of one Google benchmark over that of another, after all have run.
struct Ratio {
    Ratio(const char* what, const char* numerator, const char* denominator, Bar bar);
};

/// A constant of this type runs a measurement that is not a timed loop. It prints with `report`.
struct Measurement {
    explicit Measurement(void (*measure)());
};

/// How often this thread has allocated so far.
size_t allocations();

/// What the heap holds now.
double heapMb();

/// Prints a figure beside its bar. The program exits with 1 if any falls short.
void report(const std::string& what, double figure, Bar bar = {});

} // namespace dynoaid::bench
