#include "core/bus/pulse_counter.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

// A counter that falls has wrapped, is rolling back, or was reset. It is believed only if the step is about what the
// last rate foretold: within this share, which allows for jitter of the poll, plus a few pulses for a slow roller.
constexpr double kStepTolerance = 0.75;
constexpr double kStepSlackPulses = 3;

} // namespace

PulseCounter::PulseCounter(int bits, size_t windowPolls) : modulus_(std::ldexp(1, bits)), marks_(windowPolls + 1) {}

Reading PulseCounter::rate(double count, double timeS) {
    count -= modulus_ * std::floor(count / modulus_);
    if (seen_ == 0) {
        marks_[seen_++] = {0, timeS};
        lastCount_ = count;
        return {};
    }
    const Mark last = marks_[(seen_ - 1) % marks_.size()];
    if (timeS <= last.timeS)
        return {};
    const double step = std::remainder(count - lastCount_, modulus_);
    const double foretold = lastRatePerS_ * (timeS - last.timeS);
    const bool fell = count < lastCount_ || step < 0;
    lastCount_ = count;
    lastRatePerS_ = step / (timeS - last.timeS);
    if (fell && std::abs(step - foretold) > kStepTolerance * std::abs(foretold) + kStepSlackPulses) {
        marks_[0] = {0, timeS};
        seen_ = 1;
        return {.quality = Quality::Invalid};
    }
    marks_[seen_++ % marks_.size()] = {last.pulses + step, timeS};
    const Mark& oldest = marks_[seen_ < marks_.size() ? 0 : seen_ % marks_.size()];
    return {(last.pulses + step - oldest.pulses) / (timeS - oldest.timeS), Quality::Good};
}

} // namespace dynoaid
