// The discrete PI controller that holds the estimated slip at its set-point. It sees nothing but estimates.
#pragma once

#include "core/brake/estimator/estimator.h"

namespace dynoaid {

inline constexpr double kDefaultSetPoint = 0.1;

class SlipController {
public:
    SlipController(EstimatorKind estimator, double setPoint);

    /// The torque to ask of the brake for the next `kBrakeStepS`.
    double demandNm(const QuarterCarEstimate& estimate);

private:
    EstimatorKind estimator_;
    double setPoint_;
    double integralNm_ = 0;
    bool holding_ = false;
};

} // namespace dynoaid
