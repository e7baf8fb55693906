#include "core/brake/braked_wheel.h"

#include "core/base/numbers.h"

#include <algorithm>

namespace dynoaid {
namespace {

constexpr double kBrakePolePerS = 70;
/// Well below the time constant of the wheel, which is 2 ms at 30 m/s on a dry road.
constexpr double kIntegrationStepS = 1e-4;
/// Slip has no meaning at rest. Below this speed it is taken against this speed.
constexpr double kCreepMps = 0.05;
constexpr double kStoppedMps = 1e-3;

} // namespace

BrakedWheel::BrakedWheel(const QuarterCar& car, const Road& road, double speedMps)
    : car_(car), road_(road), speedMps_(speedMps), wheelRadS_(speedMps / car.radiusM) {}

void BrakedWheel::advance(double dtS, double brakeDemandNm, double driveNm) {
    const int steps = std::max(1, static_cast<int>(std::lround(dtS / kIntegrationStepS)));
    for (int i = 0; i < steps; ++i)
        integrate(dtS / steps, std::clamp(brakeDemandNm, 0.0, kBrakeLimitNm), driveNm);
}

double BrakedWheel::slip() const {
    return std::max((speedMps_ - car_.radiusM * wheelRadS_) / std::max(speedMps_, kCreepMps), -1.0);
}

double BrakedWheel::friction() const {
    const double now = slip();
    return std::copysign(road_.friction(std::abs(now)), now);
}

void BrakedWheel::integrate(double dtS, double brakeDemandNm, double driveNm) {
    brakeTorqueNm_ += dtS * kBrakePolePerS * (brakeDemandNm - brakeTorqueNm_);

    // The tyre grows stiffer without bound as the car slows, so its friction is taken at the end of the step.
    const double loadNm = car_.radiusM * kGravityMps2 * car_.massKg;
    const double frictionPerMps = std::max(road_.slope(std::abs(slip())), 0.0) / std::max(speedMps_, kCreepMps);
    const double rimMpsPerNm = dtS * car_.radiusM / car_.inertiaKgM2;
    const double mu = (friction() + frictionPerMps * rimMpsPerNm * (wheelRadS_ > 0 ? brakeTorqueNm_ - driveNm : 0)) /
                      (1 + frictionPerMps * rimMpsPerNm * (wheelRadS_ > 0 ? loadNm : 0));

    wheelRadS_ = std::max(wheelRadS_ + dtS / car_.inertiaKgM2 * (loadNm * mu + driveNm - brakeTorqueNm_), 0.0);
    speedMps_ -= dtS * kGravityMps2 * mu;
    if (speedMps_ < 0 || (speedMps_ < kStoppedMps && wheelRadS_ == 0 && driveNm <= brakeTorqueNm_))
        speedMps_ = 0;
    distanceM_ += dtS * speedMps_;
}

double lockedDistanceM(const Road& road, double fromMps, double toMps) {
    return (fromMps * fromMps - toMps * toMps) / (2 * kGravityMps2 * road.friction(1));
}

} // namespace dynoaid
