#include "core/filter/predictive/standstill.h"

namespace dynoaid::predictive {
namespace {

/// The car has set off when its speed, a moment ahead, is clear of the offset and of the estimate's own noise.
constexpr double kSetOffKmh = 0.2;
constexpr double kSetOffDeviations = 2.2;
constexpr double kLookAheadS = 0.12;
/// A steady reading below this is the tacho's offset. No cycle asks for such a speed.
constexpr double kLargestOffsetKmh = 0.5;
constexpr double kCreepS = 1;
constexpr double kOffsetMemoryS = 5;
/// Cars on a dyno seldom reverse, so a negative reading is an offset up to here.
constexpr double kReverseKmh = 2;

} // namespace

void Standstill::start(double speedKmh, double deviationKmh) {
    const double noiseKmh = kSetOffDeviations * deviationKmh;
    direction_ = speedKmh > kSetOffKmh + noiseKmh ? 1 : speedKmh < -kReverseKmh - noiseKmh ? -1 : 0;
}

bool Standstill::update(const Motion& motion, double deviationKmh, double dt) {
    const double asOffsetKmh = std::clamp(motion.speed, -kReverseKmh, kLargestOffsetKmh);
    if (resting()) {
        const double noiseKmh = kSetOffDeviations * deviationKmh;
        if (motion.speed + kLookAheadS * motion.accel > std::max(offsetKmh_, 0.0) + kSetOffKmh + noiseKmh)
            direction_ = 1;
        else if (motion.speed < -kReverseKmh - noiseKmh)
            direction_ = -1;
        else
            offsetKmh_ += (1 - decay(dt / kOffsetMemoryS)) * (asOffsetKmh - offsetKmh_);
        creepingS_ = 0;
        return false;
    }

    creepingS_ = motion.speed == asOffsetKmh ? creepingS_ + dt : 0;
    const bool crossed = direction_ * motion.speed < std::max(direction_ * offsetKmh_, 0.0);
    const bool settled = creepingS_ > kCreepS;
    if (!(crossed && direction_ * motion.accel <= 0) && !settled)
        return false;
    if (settled)
        offsetKmh_ = direction_ > 0 ? asOffsetKmh : 0;
    direction_ = 0;
    return true;
}

} // namespace dynoaid::predictive
