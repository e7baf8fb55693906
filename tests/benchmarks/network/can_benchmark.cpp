// A full 1 Mbit/s bus through an slcan adapter: what it costs, and that no frame is lost.
#include "core/bench/load_bench.h"
#include "core/can/slcan.h"
#include "hardware/worker/worker.h"
#include "tests/benchmarks/ratio.h"
#include "tests/support/mock_slcan.h"

#include <chrono>
#include <ctime>
#include <thread>

namespace dynoaid {
namespace {

constexpr int kFramesPerMs = 8;
constexpr int kBusSeconds = 5;
constexpr int kUsedSignals = 10;

double cpuOfThreadS() {
    timespec used{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return double(used.tv_sec) + 1e-9 * double(used.tv_nsec);
}

/// Each used signal has a message of its own, and the bus takes turns among so many.
QByteArray fullBusBench(const test::MockSlcan& adapter, int messages) {
    QString dbc, channels;
    for (int i = 0; i < kUsedSignals; ++i) {
        dbc += QString("BO_ %1 M%2: 8 X\n SG_ S%2 : 7|16@0+ (0.001,0) [0|0] \"km/h\" X\n")
                   .arg(i * messages / kUsedSignals)
                   .arg(i);
        channels += QString("[channel.%1]\ndevice = 'car'\nsignal = 'S%2'\nunit = 'km/h'\n")
                        .arg(i == 0 ? "raw_speed" : QString("c%1").arg(i))
                        .arg(i);
    }
    return adapter.deviceTable(test::writeFile("full.dbc", dbc.toUtf8()), 1'000'000) + channels.toUtf8();
}

void measureFullBus(const std::string& what, int messages, bench::Bar bar) {
    test::MockSlcan adapter;
    Worker worker(parseBench(fullBusBench(adapter, messages), "full.toml"));
    const auto feed = worker.subscribe();
    worker.start();
    if (!QTest::qWaitFor([&] { return adapter.open; }))
        qFatal("the adapter is not opened");
    int samples = 0;
    const auto count = [&] {
        const Rows rows = feed->take().rows;
        for (size_t row = 0; row < rows.size(); ++row)
            for (size_t channel = 0; channel < kUsedSignals; ++channel)
                samples += rows[row].quality(channel) == Quality::Good ? 1 : 0;
    };
    const auto workerCpuS = [&] { return worker.command([](Station&, double) { return cpuOfThreadS(); }); };
    const double cpuBeforeS = workerCpuS();
    const auto began = std::chrono::steady_clock::now();
    QByteArray unsent;
    int sent = 0;
    // USB hands over what has come once a millisecond.
    for (int ms = 0; ms < 1000 * kBusSeconds || !unsent.isEmpty(); ++ms) {
        std::this_thread::sleep_until(began + std::chrono::milliseconds(ms));
        for (int i = 0; i < kFramesPerMs && ms < 1000 * kBusSeconds; ++i, ++sent)
            unsent += slcanLineOf(
                {ms / 1000.0, std::uint32_t(sent % messages), false, 8, {std::uint8_t(ms / 256), std::uint8_t(ms)}},
                true);
        unsent.remove(0, adapter.send(unsent));
        if (ms % 100 == 0)
            count();
    }
    const double cpuS = workerCpuS() - cpuBeforeS;
    const int due = sent / messages * kUsedSignals;
    const bool whole = QTest::qWaitFor([&] { return count(), samples >= due; }, 1000);
    bench::report(what + ", share of a core", cpuS / kBusSeconds, bar);
    bench::report(what + ", samples lost", whole ? 0 : due - samples, {.most = 0});
}

const bench::Measurement kFullBus([] {
    measureFullBus("CAN at 8000 frames/s, ten signals at 100 Hz", 80, {.most = 0.05});
    measureFullBus("CAN at 8000 frames/s, each with a signal in use", kUsedSignals, {.most = 0.05});
});

} // namespace
} // namespace dynoaid
