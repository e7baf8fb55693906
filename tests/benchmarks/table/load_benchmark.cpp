// Loading a profile of a million rows, beside a loop that only reads the same file and parses its numbers.
#include "core/profile/library.h"
#include "tests/benchmarks/ratio.h"

#include <QFile>
#include <QTemporaryDir>

#include <malloc.h>

#include <charconv>
#include <cmath>

namespace dynoaid {
namespace {

constexpr qint64 kMillion = 1'000'000;

/// Every load gets fresh pages, as a user's does. Otherwise malloc keeps those of the small table and not of the large.
const int kFreshPages = mallopt(M_MMAP_THRESHOLD, 128 * 1024);

/// At 100 Hz, as a log that is driven again would be.
QString profileOfRows(benchmark::State& state) {
    static const QTemporaryDir kFolder;
    QFile file(kFolder.filePath(QString::number(state.range(0)) + ".csv"));
    if (!file.exists() && file.open(QIODevice::WriteOnly)) {
        file.write("time_s,speed_kmh\n");
        for (int row = 0; row < state.range(0); ++row)
            file.write(QByteArray::number(row / 100.0, 'f', 2) + ',' +
                       QByteArray::number(60 - 60 * std::cos(row / 3000.0), 'f', 2) + '\n');
    }
    return file.fileName();
}

void loadRows(benchmark::State& state) {
    const QString file = profileOfRows(state);
    for ([[maybe_unused]] auto each : state)
        if (std::ssize(loadProfile(file).rounds.front().cycle->timeS) != state.range(0))
            state.SkipWithError("rows were lost");
}

void parseBare(benchmark::State& state) {
    const QString name = profileOfRows(state);
    for ([[maybe_unused]] auto each : state) {
        QFile file(name);
        const QByteArray text = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        double sum = 0, value = 0;
        for (const char* at = text.begin() + text.indexOf('\n') + 1; at < text.end(); sum += value)
            at = std::from_chars(at, text.end(), value).ptr + 1;
        benchmark::DoNotOptimize(sum);
    }
}

BENCHMARK(loadRows)->Arg(kMillion)->Arg(4 * kMillion)->Unit(benchmark::kMillisecond);
BENCHMARK(parseBare)->Arg(kMillion)->Unit(benchmark::kMillisecond);

const bench::Ratio kToBare("Loading a million rows over a bare std::from_chars loop", "loadRows/1000000",
                           "parseBare/1000000", {.most = 3});
const bench::Ratio kGrowth("Loading four million rows over one million (4 is linear)", "loadRows/4000000",
                           "loadRows/1000000", {.most = 6});

} // namespace
} // namespace dynoaid
