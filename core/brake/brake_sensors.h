// The noisy sensors of a simulated brake test.
#pragma once

#include "core/brake/braked_wheel.h"
#include "core/brake/estimator/estimator.h"

#include <random>

namespace dynoaid {

class BrakeSensors {
public:
    explicit BrakeSensors(std::uint64_t seed) : random_(seed) {}

    BrakeSample read(double timeS, const BrakedWheel& wheel) {
        return {timeS, wheel.wheelRadS() + kWheelSdRadS * noise_(random_),
                wheel.brakeTorqueNm() + kTorqueSdNm * noise_(random_),
                wheel.speedMps() * kKmhPerMps + kRollerSdKmh * noise_(random_)};
    }

private:
    static constexpr double kWheelSdRadS = 1;   ///< As published.
    static constexpr double kTorqueSdNm = 2;    ///< 0.05 % of the brake's range.
    static constexpr double kRollerSdKmh = 0.5; ///< A noisy analogue tacho.

    std::mt19937_64 random_;
    std::normal_distribution<double> noise_;
};

} // namespace dynoaid
