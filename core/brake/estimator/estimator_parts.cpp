#include "core/brake/estimator/estimator_parts.h"

namespace dynoaid {
namespace {

/// No sensor on a wheel reads this much, in any of its units, and its square is still far from overflowing.
constexpr double kLargestBrakeReading = 1e6;

/// Keeps the latest usable value of an input, and forgets it when it is too old. Blanks one that is not usable.
void noteInput(double& value, double& latest, double& ageS, double dtS) {
    if (std::abs(value) < kLargestBrakeReading) {
        latest = value;
        ageS = 0;
        return;
    }
    value = kNoValue;
    ageS += dtS;
    if (ageS > kLongestGapS)
        latest = kNoValue;
}

} // namespace

SteppedEstimator::SteppedEstimator(const EstimatorSettings& settings) : settings_(settings) {}

void SteppedEstimator::setNoise(std::optional<double> q, std::optional<double> r) {
    const auto usable = [](std::optional<double> value) {
        return value && *value >= kLeastBrakeNoise && *value <= kMostBrakeNoise ? value : std::nullopt;
    };
    settings_.q = usable(q);
    settings_.r = usable(r);
}

void SteppedEstimator::step(const BrakeSample& sample) {
    if (!std::isfinite(sample.timeS) || sample.timeS == latest_.timeS)
        return;
    const bool first = std::isnan(latest_.timeS);
    double dtS = first ? settings_.firstStepS : sample.timeS - latest_.timeS;
    if (dtS < 0 || dtS > kLongestGapS) {
        latest_ = {};
        estimate_ = {};
        dtS = kBrakeStepS;
    }
    BrakeSample now = sample;
    latest_.timeS = now.timeS;
    noteInput(now.wheelRadS, latest_.wheelRadS, wheelAgeS_, dtS);
    noteInput(now.brakeTorqueNm, latest_.brakeTorqueNm, torqueAgeS_, dtS);
    noteInput(now.rollerKmh, latest_.rollerKmh, rollerAgeS_, dtS);
    now.brakeTorqueNm = latest_.brakeTorqueNm;

    const double neededRollerKmh = settings_.kind == EstimatorKind::Roller ? latest_.rollerKmh : 0;
    if (std::isnan(latest_.wheelRadS + latest_.brakeTorqueNm + neededRollerKmh)) {
        estimate_ = {};
        return;
    }
    if (first && settings_.v0Kmh) {
        const double speedMps = *settings_.v0Kmh / kKmhPerMps;
        start(speedMps / settings_.car.radiusM, speedMps, true);
    } else if (estimate_.status == EstimateStatus::NoSignal) {
        start(latest_.wheelRadS, latest_.rollerKmh / kKmhPerMps, false);
    }
    estimate_ = advance(now, dtS);
}

} // namespace dynoaid
