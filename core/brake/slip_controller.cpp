#include "core/brake/slip_controller.h"

#include "core/brake/braked_wheel.h"

#include <algorithm>

namespace dynoaid {
namespace {

struct SlipGains {
    double proportionalNm = 0;
    double integralNmPerS = 0;
    /// The wheel answers faster as the car slows, so below this speed the gains fall, with this power of the speed.
    double fullAboveMps = 0;
    double power = 1;
};

constexpr SlipGains kPublishedGains{1200, 100000, 15, 2};
/// The published gains rely on the slope of the friction curve for damping, and swing on snow, where it has none.
constexpr SlipGains kRollerGains{3600, 75000, 30, 1};

/// Below this speed the slip drowns in the noise of the wheel, and the brake is simply applied.
constexpr double kHoldBelowMps = 2;
constexpr double kHoldRampNmPerS = 4000;

} // namespace

SlipController::SlipController(EstimatorKind estimator, double setPoint) : estimator_(estimator), setPoint_(setPoint) {}

double SlipController::demandNm(const QuarterCarEstimate& estimate) {
    if (estimate.status == EstimateStatus::NoSignal)
        return integralNm_;
    const double speedMps = estimate.speedKmh / kKmhPerMps;
    holding_ = holding_ || speedMps < kHoldBelowMps;
    if (holding_) {
        integralNm_ = std::min(integralNm_ + kHoldRampNmPerS * kBrakeStepS, kBrakeLimitNm);
        return integralNm_;
    }
    const SlipGains gains = estimator_ == EstimatorKind::Published ? kPublishedGains : kRollerGains;
    const double error =
        (setPoint_ - estimate.slip) * std::pow(std::min(speedMps / gains.fullAboveMps, 1.0), gains.power);
    // Anti-windup: the integral never asks for what the brake cannot give.
    integralNm_ = std::clamp(integralNm_ + gains.integralNmPerS * kBrakeStepS * error, 0.0, kBrakeLimitNm);
    return std::clamp(integralNm_ + gains.proportionalNm * error, 0.0, kBrakeLimitNm);
}

} // namespace dynoaid
