// Listing a folder of runs, against judging one of them.
#include "core/analysis/run_index.h"
#include "core/verdict/verdict_json.h"
#include "tests/benchmarks/long_run.h"
#include "tests/benchmarks/ratio.h"

#include <QDir>

#include <benchmark/benchmark.h>

#include <filesystem>

namespace dynoaid {
namespace {

QString folderOfRuns(int count) {
    static const QTemporaryDir folder;
    const QString first = test::MadeRun{.profile = loadProfile("wltc-3b"),
                                        .rateHz = 100,
                                        .verdict = summaryJsonOf(judgeRun(bench::runOfHalfHours(1)).verdict)}
                              .writeTo(folder.filePath("0.dynorun"));
    for (int copy = 1; copy < count; ++copy)
        std::filesystem::create_hard_link(first.toStdString(),
                                          folder.filePath(QString("%1.dynorun").arg(copy)).toStdString());
    return folder.path();
}

void list3000Runs(benchmark::State& state) {
    static const QString folder = folderOfRuns(3000);
    for ([[maybe_unused]] auto round : state) {
        const RunIndex index;
        for (const QString& file : runFilesIn(folder))
            benchmark::DoNotOptimize(index.read(file));
    }
}
BENCHMARK(list3000Runs)->Unit(benchmark::kMillisecond);

const bench::Ratio kListing("listing 3000 runs, over judging one", "list3000Runs", "judgeHalfHour", {.most = 90});

} // namespace
} // namespace dynoaid
