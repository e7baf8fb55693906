// Judging against exporting, and exporting against a loop that only formats and writes the same numbers.
#include "core/analysis/export_rows.h"
#include "core/analysis/judge_file.h"
#include "core/analysis/run_export.h"
#include "tests/benchmarks/long_run.h"
#include "tests/benchmarks/ratio.h"

#include <charconv>
#include <fstream>

namespace dynoaid {
namespace {

void exportHalfHours(benchmark::State& state) {
    const QString run = bench::runOfHalfHours(int(state.range(0)));
    for ([[maybe_unused]] auto round : state)
        exportRun(run, run + ".csv");
}
BENCHMARK(exportHalfHours)->Arg(1)->Arg(16)->Unit(benchmark::kMillisecond);

void exportHalfHourAsMf4(benchmark::State& state) {
    const QString run = bench::runOfHalfHours(1);
    for ([[maybe_unused]] auto round : state)
        exportMf4(run, run + ".mf4");
}
BENCHMARK(exportHalfHourAsMf4)->Unit(benchmark::kMillisecond);

void judgeHalfHour(benchmark::State& state) {
    const QString run = bench::runOfHalfHours(1);
    for ([[maybe_unused]] auto round : state)
        benchmark::DoNotOptimize(judgeRun(run));
}
BENCHMARK(judgeHalfHour)->Unit(benchmark::kMillisecond);

void bareLoop(benchmark::State& state) {
    const QString run = bench::runOfHalfHours(1);
    std::vector<double> numbers;
    ExportRows(run, {}).forEach([&](const Row& row) {
        numbers.push_back(row.timeS);
        numbers.insert(numbers.end(), row.values.begin(), row.values.end());
    });
    for ([[maybe_unused]] auto round : state) {
        std::ofstream out((run + ".bare").toStdString());
        std::array<char, 1 << 16> buffer{};
        char* end = buffer.data();
        for (const double number : numbers) {
            end = std::to_chars(end, buffer.end(), number, std::chars_format::general, 9).ptr;
            *end++ = ',';
            if (buffer.end() - end < 32)
                out.write(buffer.data(), std::exchange(end, buffer.data()) - buffer.data());
        }
        out.write(buffer.data(), end - buffer.data());
    }
}
BENCHMARK(bareLoop)->Unit(benchmark::kMillisecond);

double exportHeapMb(int halfHours, decltype(&exportRun) write = exportRun) {
    const QString run = bench::runOfHalfHours(halfHours);
    const double beforeMb = bench::heapMb();
    double mostMb = 0;
    write(run, run + ".out", {.progress = [&](double) { mostMb = std::max(mostMb, bench::heapMb() - beforeMb); }});
    return mostMb;
}

const bench::Ratio kJudge("judging 30 minutes, over exporting them", "judgeHalfHour", "exportHalfHours/1", {.most = 2});
const bench::Ratio kBare("export, over a bare loop", "exportHalfHours/1", "bareLoop", {.most = 3});
const bench::Ratio kMf4("MDF export, over CSV", "exportHalfHourAsMf4", "exportHalfHours/1", {.most = 1});
const bench::Ratio kLinear("export of 8 hours, over 30 minutes (16 is in proportion)", "exportHalfHours/16",
                           "exportHalfHours/1", {.most = 20});
/// A run keeps its profile, which is all that grows.
const bench::Measurement kMemory([] {
    bench::report("export's memory for 30 minutes, MB", exportHeapMb(1));
    bench::report("export's memory for 8 hours, MB", exportHeapMb(16), {.most = exportHeapMb(1) + 1});
    bench::report("MDF export's memory for 8 hours, MB", exportHeapMb(16, exportMf4),
                  {.most = exportHeapMb(1, exportMf4) + 1});
});

} // namespace
} // namespace dynoaid
