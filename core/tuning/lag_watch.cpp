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

double lagInTown(Tuning tuning, double periodS) {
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
    // The made-up signal is on time. Only the predictive filter makes up for the real one's latency.
    const double lateS = tuning.kind == FilterKind::Predictive ? 0 : tuning.latencyS;
    tuning.latencyS = 0;
    return assess(Stretch(log, kSettleS, 0, truth), tuning).lagS + lateS;
}

} // namespace

void LagWatch::setMeasured(const Tuning& tuning, double lagS) {
    if (std::isnan(lagS))
        return;
    measured_ = tuning;
    measuredLagS_ = lagS;
}

QString LagWatch::warning(const std::optional<Tuning>& tuning, double periodS) {
    if (!tuning || !(periodS > 0) || (tuning->kind == FilterKind::Predictive && !tuning->q && !tuning->r))
        return {};
    const double pollS = std::clamp(periodS, 0.001, 2.0);
    // No tuning mends what a slow poll adds.
    const double badLagS = kBadLagS + pollS / 2;
    if (tuning == measured_ && measuredLagS_ > badLagS)
        return QObject::tr("The cursor lags by %1 with this tuning. Choose a quicker one on the Tuning screen.")
            .arg(lagText(measuredLagS_));
    if (tuning != tried_ || !(std::abs(periodS - periodS_) < kSamePeriodShare * periodS_)) {
        tried_ = tuning;
        periodS_ = periodS;
        townLagS_ = lagInTown(*tuning, pollS);
    }
    return townLagS_ > badLagS
               ? QObject::tr(
                     "This tuning makes the cursor lag in town driving. Choose a quicker one on the Tuning screen.")
               : QString();
}

} // namespace dynoaid
