#include "tests/benchmarks/ratio.h"

#include "tests/support/test.h"

#include <QApplication>

#include <malloc.h>

#include <cmath>
#include <map>

namespace {
thread_local size_t mallocCalls = 0;
} // namespace

// Qt's containers, Eigen and operator new all end here.
extern "C" void* __libc_malloc(size_t size);
extern "C" void* malloc(size_t size) noexcept {
    ++mallocCalls;
    return __libc_malloc(size);
}

namespace dynoaid::bench {
namespace {

struct Wanted {
    const char* what;
    const char* numerator;
    const char* denominator;
    Bar bar;
};

struct Plan {
    std::vector<Wanted> ratios;
    std::vector<void (*)()> measurements;
    bool anyShort = false;
};

Plan& plan() {
    static Plan plan;
    return plan;
}

/// Keeps each benchmark's best time: what else the machine does can only add to it.
class Collector : public benchmark::ConsoleReporter {
public:
    Collector() : ConsoleReporter(OO_None) {}
    void ReportRuns(const std::vector<Run>& runs) override {
        ConsoleReporter::ReportRuns(runs);
        for (const Run& run : runs) {
            if (run.run_type != Run::RT_Iteration || run.error_occurred)
                continue;
            const std::string name =
                run.run_name.function_name + (run.run_name.args.empty() ? "" : "/") + run.run_name.args;
            const double each = run.cpu_accumulated_time / static_cast<double>(run.iterations);
            double& best = seconds.try_emplace(name, each).first->second;
            best = std::min(best, each);
        }
    }

    std::map<std::string, double> seconds;
};

} // namespace

Ratio::Ratio(const char* what, const char* numerator, const char* denominator, Bar bar) {
    plan().ratios.push_back({what, numerator, denominator, bar});
}

Measurement::Measurement(void (*measure)()) {
    plan().measurements.push_back(measure);
}

size_t allocations() {
    return mallocCalls;
}

double heapMb() {
    const auto heap = mallinfo2();
    return double(heap.uordblks + heap.hblkhd) / 1e6;
}

void report(const std::string& what, double figure, Bar bar) {
    const bool holds = figure >= bar.least && figure <= bar.most;
    plan().anyShort |= !holds;
    std::printf("%s %s: %.4g", holds ? "ok   " : "SHORT", what.c_str(), figure);
    if (std::isfinite(bar.least))
        std::printf(" (at least %g)", bar.least);
    if (std::isfinite(bar.most))
        std::printf(" (at most %g)", bar.most);
    std::printf("\n");
    std::fflush(stdout);
}

} // namespace dynoaid::bench

int main(int argc, char** argv) {
    using namespace dynoaid::bench;
    dynoaid::test::isolate();
    benchmark::Initialize(&argc, argv);
    const QApplication application(argc, argv);
    Collector collector;
    if (!plan().ratios.empty())
        benchmark::RunSpecifiedBenchmarks(&collector);
    for (const Wanted& ratio : plan().ratios)
        report(ratio.what, collector.seconds[ratio.numerator] / collector.seconds[ratio.denominator], ratio.bar);
    for (const auto measure : plan().measurements)
        measure();
    return plan().anyShort ? 1 : 0;
}
