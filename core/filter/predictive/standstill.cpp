#include "core/filter/predictive/standstill.h"

#include "core/filter/decay.h"

#include <algorithm>
#include <cmath>

namespace dynoaid::predictive {
namespace {

/// The car has set off when its speed, a moment ahead, is clear of the offset and of the estimate's own noise.
constexpr double kSetOffKmh = 0.2;
constexpr double kSetOffDeviations = 2.2;
constexpr double kLookAheadS = 0.12;
/// Cars on a dyno seldom reverse, so that takes more evidence.
constexpr double kReverseDeviations = 4;
/// However unsure the estimate is, a speed of some km/h is no rest.
constexpr double kMostDeviationKmh = 1;
/// Nor may 0 be the worst thing to show. So the car has also set off when the estimate, or the samples' own mean, has
/// moved by these shares of the noise, and by what a slow poll would miss at this acceleration in km/h/s.
constexpr double kEstimateNoiseShare = 0.5;
constexpr double kMeanNoiseShare = 0.3;
constexpr double kSetOffAccel = 2;
/// It creeps when the mean over this time is clear of them.
constexpr double kCreepS = 1;
constexpr double kCreepKmh = 0.1;
constexpr double kCreepDeviations = 1.5;
constexpr double kSettledDeviations = 1;
/// The first steady reading in this range is the tacho's offset. Once that is known, any other is motion.
constexpr double kLeastOffsetKmh = -2;
constexpr double kMostOffsetKmh = 0.5;
constexpr double kOffsetKnownS = 2;
constexpr double kOffsetMemoryS = 30;

} // namespace

double Standstill::beyondRest(double speedKmh) const {
    return speedKmh - (restedS_ < kOffsetKnownS
                           ? std::clamp(speedKmh, kLeastOffsetKmh, kMostOffsetKmh)
                           : std::clamp(speedKmh, std::min(offsetKmh_, 0.0), std::max(offsetKmh_, 0.0)));
}

void Standstill::start(double speedKmh, double deviationKmh) {
    const double beyondKmh = beyondRest(speedKmh);
    direction_ = std::abs(beyondKmh) <= kSetOffDeviations * deviationKmh ? 0 : beyondKmh > 0 ? 1 : -1;
    meanKmh_ = offsetKmh_;
    settledS_ = 0;
}

int Standstill::wayOff(const Motion& motion, double deviationKmh, const SampleGauge& gauge, double dt) const {
    const double noiseKmh = std::max(gauge.noiseKmh(), SampleGauge::kHarmlessKmh);
    const double creepKmh = kCreepKmh + kCreepDeviations * deviationKmh;
    const double reverseKmh =
        std::min(kSetOffKmh + kReverseDeviations * deviationKmh, kEstimateNoiseShare * noiseKmh + kSetOffAccel * dt);
    // After a stop the mean is still on its way back.
    const double leftKmh = gauge.meanKmh() * gauge.slope() > 0 ? beyondRest(gauge.meanKmh()) : 0;
    const double mostLeftKmh = kMeanNoiseShare * noiseKmh + kSetOffAccel * dt;
    if (beyondRest(motion.speed + kLookAheadS * motion.accel) > kSetOffKmh + kSetOffDeviations * deviationKmh ||
        beyondRest(meanKmh_) > creepKmh || leftKmh > mostLeftKmh)
        return 1;
    return beyondRest(motion.speed) < -reverseKmh || beyondRest(meanKmh_) < -creepKmh || leftKmh < -mostLeftKmh ? -1
                                                                                                                : 0;
}

bool Standstill::update(const Motion& motion, double deviationKmh, const SampleGauge& gauge, double dt) {
    deviationKmh = std::min(deviationKmh, kMostDeviationKmh);
    if (resting()) {
        meanKmh_ += (1 - decay(dt / kCreepS)) * (motion.speed - meanKmh_);
        direction_ = wayOff(motion, deviationKmh, gauge, dt);
        if (resting() && dt > 0) {
            restedS_ += dt;
            offsetKmh_ += dt / std::clamp(restedS_, dt, std::max(kOffsetMemoryS, dt)) * (motion.speed - offsetKmh_);
            offsetKmh_ = std::clamp(offsetKmh_, kLeastOffsetKmh, kMostOffsetKmh);
        }
        settledS_ = 0;
        return false;
    }
    const double settledKmh = kCreepKmh + kSettledDeviations * deviationKmh;
    settledS_ = std::abs(beyondRest(motion.speed)) < settledKmh ? settledS_ + dt : 0;
    const bool crossed = direction_ * motion.speed < std::max(direction_ * offsetKmh_, 0.0);
    const bool settled = settledS_ > kCreepS;
    if (!(crossed && direction_ * motion.accel <= 0) && !settled)
        return false;
    if (settled && restedS_ < kOffsetKnownS)
        offsetKmh_ = std::clamp(motion.speed, kLeastOffsetKmh, kMostOffsetKmh);
    direction_ = 0;
    meanKmh_ = offsetKmh_;
    return true;
}

} // namespace dynoaid::predictive
