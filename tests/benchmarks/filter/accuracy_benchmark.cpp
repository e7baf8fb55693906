// Every filter on made-up drives whose true speed is known: the tables of docs/measurements/cursor.md.
#include "core/filter/short_number.h"
#include "core/tuning/auto_tune.h"
#include "core/tuning/published.h"
#include "tests/benchmarks/ratio.h"
#include "tests/core/filter/drives.h"

#include <cstdio>

namespace dynoaid {
namespace {

using drives::Car;
using drives::PedalFault;
using drives::Score;
using drives::Tacho;

/// The filter's constants were fitted on other seeds.
constexpr unsigned kFirstSeed = 101;
constexpr int kDrives = 5;
constexpr double kDriveS = 600;
constexpr double kFaultS = 200;

using Scorer = std::function<Score(const drives::Drive&, const SpeedLog&)>;

Score meanOver(const Car& car, const Tacho& tacho, const Scorer& scorer, double durationS = kDriveS) {
    Score mean;
    for (unsigned seed = kFirstSeed; seed < kFirstSeed + kDrives; ++seed) {
        const drives::Drive drive = drives::drive(car, durationS, seed);
        const Score score = scorer(drive, drives::record(drive, tacho, seed + kDrives));
        mean.errorKmh += score.errorKmh / kDrives;
        mean.trembleKmh += score.trembleKmh / kDrives;
        mean.lagS += score.lagS / kDrives;
    }
    return mean;
}

Scorer tunedAs(const Tuning& tuning) {
    return [=](const auto& drive, const auto& log) { return drives::score(drive, log, tuning); };
}

Scorer autoTuned(Tuning Advice::*filter, int order) {
    return [=](const auto& drive, const auto& log) { return drives::score(drive, log, autoTune(log, order).*filter); };
}

Scorer tachoAlone(double fromS = 20) {
    return [=](const auto& drive, const auto& log) { return score(drive, drives::withoutPedals(log), {}, fromS); };
}

Score printCells(const Score& score) {
    std::printf(" %.3f | %.3f | %ld |", score.errorKmh, score.trembleKmh, std::lround(score.lagS * 1000));
    return score;
}

const bench::Measurement kAllFilters([] {
    std::puts("\n| Filter | Error at 10 ms | Tremble | Lag | Error at 500 ms | Tremble | Lag |");
    const auto row = [](const char* name, const Scorer& atFastPoll, const Scorer& atSlowPoll = {}) {
        std::printf("| %s |", name);
        const Score fast = printCells(meanOver({}, {}, atFastPoll));
        const Score slow = printCells(meanOver({}, {.periodS = 0.5}, atSlowPoll ? atSlowPoll : atFastPoll));
        std::puts("");
        return std::pair(fast, slow);
    };
    row("None", tunedAs(drives::kUnfiltered));
    const Score classic = row("Classic, published", tunedAs(kPublishedTunings.front().tuning()),
                              tunedAs(kPublishedTunings.back().tuning()))
                              .first;
    row("Classic, auto-tuned", autoTuned(&Advice::classic, 0));
    row("Kinematic of order 1, auto-tuned", autoTuned(&Advice::kinematic, 1));
    row("Kinematic of order 2, auto-tuned", autoTuned(&Advice::kinematic, 2));
    row("Predictive, without pedals", tachoAlone());
    const auto [fast, slow] = row("Predictive", tunedAs({}));
    bench::report("10 ms: classic error / predictive", classic.errorKmh / fast.errorKmh, {.least = 7});
    bench::report("10 ms: predictive tremble / classic", fast.trembleKmh / classic.trembleKmh, {.most = 1});
    bench::report("10 ms: predictive lag, ms", 1000 * fast.lagS, {-20, 20});
    bench::report("predictive error at 500 ms / classic at 10 ms", slow.errorKmh / classic.errorKmh, {.most = 1});
});

const bench::Measurement kPublished([] {
    std::puts("\n| Poll, ms | Q | R | Classic error | Tremble | Lag | Predictive error | Tremble | Lag |");
    for (const PublishedTuning& published : kPublishedTunings) {
        std::printf("| %d | %s | %s |", published.pollMs, qPrintable(shortText(published.noise.q)),
                    qPrintable(shortText(published.noise.r)));
        for (const Tuning& tuning : {published.tuning(), Tuning()})
            printCells(meanOver({}, {.periodS = published.pollMs / 1000.0}, tunedAs(tuning)));
        std::puts("");
    }
});

const bench::Measurement kCarsAndTachos([] {
    std::puts("\n| Case | Classic error | Tremble | Lag | Predictive error | Tremble | Lag |");
    for (const auto& [name, car, tacho] : std::vector<std::tuple<const char*, Car, Tacho>>{
             {"Electric car", drives::electricCar(), {}},
             {"Truck, with gear changes of 1 s", drives::truck(), {}},
             {"Racing car, to 280 km/h", drives::racingCar(), {}},
             {"Noise of 0.1 km/h", {}, {.noiseKmh = 0.1}},
             {"Noise of 2 km/h", {}, {.noiseKmh = 2}},
             {"Noise that fades over 45 ms", {}, {.colour = 0.8}},
             {"Ripple of 1 % per revolution", {}, {.ripple = 0.01}},
             {"Spikes in 1 % of samples", {}, {.spikeShare = 0.01}},
             {"Steps of 1 km/h, noise of 0.1", {}, {.noiseKmh = 0.1, .stepKmh = 1}},
             {"A new value every tenth poll", {}, {.repeats = 10}}}) {
        std::printf("| %s |", name);
        for (const Tuning& tuning : {kPublishedTunings.front().tuning(), Tuning()})
            printCells(meanOver(car, tacho, tunedAs(tuning)));
        std::puts("");
    }
});

const bench::Measurement kRoughSignals([] {
    using drives::Clock;
    using drives::Flaw;
    std::puts("\n| Signal | Raw error | At worst | Classic error | At worst | Predictive error | At worst |");
    double worstShare = 0;
    for (const auto& [name, flaw, clock] :
         {std::tuple{"Bursts of up to 0.5 s, stamped on arrival", Flaw::None, Clock::Bursts},
          {"A stall of up to 0.5 s every 7 s", Flaw::None, Clock::Stalls},
          {"Hum of 1 km/h at 120 Hz", Flaw::Hum, Clock::Even},
          {"Ripple with three harmonics", Flaw::Harmonics, Clock::Even},
          {"60 pulses a turn, counted at each poll", Flaw::Pulses, Clock::Even}}) {
        std::array<Score, 3> scores;
        const std::array tunings{drives::kUnfiltered, kPublishedTunings.front().tuning(), Tuning()};
        for (unsigned seed = kFirstSeed; seed < kFirstSeed + kDrives; ++seed) {
            const drives::Drive drive = drives::drive({}, kDriveS, seed);
            const SpeedLog log = recordRough(drive, 0.01, flaw, clock, seed);
            for (size_t i = 0; i < scores.size(); ++i) {
                const Score score = drives::score(drive, log, tunings[i]);
                scores[i].errorKmh += score.errorKmh / kDrives;
                scores[i].worstKmh = std::max(scores[i].worstKmh, score.worstKmh);
            }
        }
        std::printf("| %s |", name);
        for (const Score& score : scores)
            std::printf(" %.3f | %.1f |", score.errorKmh, score.worstKmh);
        std::puts("");
        worstShare = std::max(worstShare, scores[2].worstKmh / std::max(scores[0].worstKmh, scores[1].worstKmh));
    }
    bench::report("rough signals: predictive at worst / raw or classic at worst", worstShare, {.most = 1});
});

const bench::Measurement kPedalFaults([] {
    std::puts("\n| Pedals | 10 ms | 250 ms |");
    double worst = 0;
    const auto row = [&](const char* name, const Car& car, double durationS, std::optional<PedalFault> fault) {
        const Scorer faulty = [&](const auto& drive, const auto& log) {
            return score(drive, fault ? withFault(log, *fault, kFaultS) : log, {}, kFaultS);
        };
        std::printf("| %s |", name);
        for (const double periodS : {0.01, 0.25}) {
            const double ratio = meanOver(car, {periodS}, faulty, durationS).errorKmh /
                                 meanOver(car, {periodS}, tachoAlone(kFaultS), durationS).errorKmh;
            worst = std::max(worst, ratio);
            std::printf(" %.2f |", ratio);
        }
        std::puts("");
    };
    row("Sound", {}, kDriveS, {});
    row("Swapped", {}, kDriveS, PedalFault::Swapped);
    row("Throttle stuck", {}, kDriveS, PedalFault::ThrottleStuck);
    row("Brake stuck", {}, kDriveS, PedalFault::BrakeStuck);
    row("Throttle unrelated to the car", {}, kDriveS, PedalFault::Unrelated);
    row("Revving while coasting in neutral", {.neutralFromS = kFaultS}, kFaultS + 60, {});
    bench::report("worst error with faulty pedals / without pedals", worst, {.most = 1});
});

} // namespace
} // namespace dynoaid
