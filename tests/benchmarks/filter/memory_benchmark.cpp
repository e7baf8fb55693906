// The memory that `tune` and `filter` need for half an hour and for eight hours, from a run and from a table.
#include "core/analysis/run_export.h"
#include "core/analysis/speed_stream.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/make_filter.h"
#include "core/tuning/refilter.h"
#include "tests/benchmarks/long_run.h"
#include "tests/benchmarks/ratio.h"

namespace dynoaid {
namespace {

double streamingHeapMb(const QString& file) {
    constexpr size_t kRowsPerLook = 10'000;
    const double beforeMb = bench::heapMb();
    double mostMb = 0;
    size_t rows = 0;
    AutoTuner tuner(Tuning().order);
    const auto filter = makeFilter({});
    CursorFrames frames(*filter, kScreenFramesPerS, [](double, const Cursor&) {});
    forEachSpeedPoint(file, {}, [&](const DrivePoint& point) {
        tuner.add(inputOf(point));
        frames.add(inputOf(point));
        if (++rows % kRowsPerLook == 0)
            mostMb = std::max(mostMb, bench::heapMb() - beforeMb);
    });
    return mostMb;
}

const bench::Measurement kStreamingMemory([] {
    for (const QString ending : {"", ".csv"}) {
        double halfHourMb = 0;
        for (const int halfHours : {1, 16}) {
            const QString run = bench::runOfHalfHours(halfHours);
            if (!ending.isEmpty())
                exportRun(run, run + ending);
            const double mb = streamingHeapMb(run + ending);
            halfHourMb = halfHours == 1 ? mb : halfHourMb;
            const QString what = QString("tune and filter, %1 minutes of a %2, MB")
                                     .arg(30 * halfHours)
                                     .arg(ending.isEmpty() ? "run" : "table");
            bench::report(what.toStdString(), mb, {.most = halfHourMb + 1});
        }
    }
});

} // namespace
} // namespace dynoaid
