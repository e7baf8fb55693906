#include "core/tuning/lag_watch.h"

#include "core/tuning/assessment.h"

#include <QObject>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace dynoaid {
namespace {

/// At 4 km/h a second, this alone uses up a tolerance of 2 km/h. The published tunings stay below it.
constexpr double kBadLagS = 0.5;
constexpr double kSamePeriodShare = 0.3;

double lagInTown(const Tuning& tuning, double periodS) {
    constexpr double kSettleS = 20;
    constexpr double kDriveS = 60;
    constexpr double kTurn = 2 * std::numbers::pi;
    std::seed_seq seed{1};
    std::mt19937 random(seed);
    std::normal_distribution<double> noise(0, std::sqrt(defaultNoise(FilterKind::Predictive).r));
    SpeedLog log;
    Curve truth;
    for (int poll = 0; poll * periodS < kDriveS; ++poll) {
        const double timeS = poll * periodS;
        truth.add(timeS, 35 - 20 * std::cos(kTurn * timeS / 40) + 4 * std::sin(kTurn * timeS / 10));
        log.timeS.push_back(timeS);
        log.rawKmh.push_back(truth.kmh.back() + noise(random));
    }
    return assess(Stretch(log, kSettleS, 0, truth), tuning).lagS;
}

} // namespace

const QString& LagWatch::warning(const std::optional<Tuning>& tuning, double periodS) {
    if (tuning == tuning_ && std::abs(periodS - periodS_) < kSamePeriodShare * periodS_)
        return warning_;
    tuning_ = tuning;
    periodS_ = periodS;
    warning_.clear();
    if (!tuning || !(periodS > 0) || (tuning->kind == FilterKind::Predictive && !tuning->q && !tuning->r))
        return warning_;
    Tuning tried = *tuning;
    tried.latencyS = 0;
    const double pollS = std::clamp(periodS, 0.001, 2.0);
    const double lagS = lagInTown(tried, pollS) + (tried.kind == FilterKind::Predictive ? 0 : tuning->latencyS);
    // No tuning mends what a slow poll adds.
    if (lagS > kBadLagS + pollS / 2)
        warning_ =
            QObject::tr("The cursor lags by about %1 s with this tuning. Choose a quicker one on the Tuning screen.")
                .arg(lagS, 0, 'f', 1);
    return warning_;
}

} // namespace dynoaid
