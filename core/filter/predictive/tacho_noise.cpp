#include "core/filter/predictive/tacho_noise.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid::predictive {
namespace {

/// A thousandth of a km/h: finer than any tacho, and far from rounding errors.
constexpr double kLeastR = 1e-6;
/// R is a mean over 5 s or 250 samples, whichever is longer.
constexpr double kNoiseMemoryS = 5;
constexpr double kNoiseMemorySamples = 250;
/// When the last 25 or so innovations are this far from their variance, the noise has changed: learn it quickly.
constexpr double kQuickShare = 0.04;
constexpr double kChangedNis = 3;
/// Three standard deviations, so that spikes hardly count as noise.
constexpr double kMostNis = 9;

constexpr double kRepeatLearningShare = 0.01;
/// Above this share of repeats, the tacho is either coarse or slower than the poll.
constexpr double kManyRepeats = 0.3;
/// A value that stays for longer than this is a steady speed.
constexpr double kLongestHoldS = 0.55;
/// The errors of a coarse tacho stay the same over many samples, which together count as one.
constexpr double kMostSamplesPerStep = 30;

/// With fewer, the reading dithers. Otherwise it changes within this share of a step from the border.
constexpr double kLeastSamplesPerStep = 1.5;
constexpr double kBorderShare = 0.12;
constexpr double kInsideShare = 0.5;

constexpr double kGateDeviations = 4;
/// No car's acceleration departs from the estimate by more, in km/h/s.
constexpr double kMostUnforeseenAccel = 40;
/// A smaller glitch does less harm than a sample wrongly refused.
constexpr double kLeastSpikeKmh = 0.3;
constexpr int kOutliersToBelieve = 4;

} // namespace

bool TachoNoise::coarse() const {
    return repeatShare_ > kManyRepeats && singleStepShare_ > 0.5;
}

double TachoNoise::r() const {
    if (!coarse())
        return r_;
    return std::max(r_, stepKmh_ * stepKmh_ / 12 * samplesPerStep_);
}

bool TachoNoise::isNews(double valueKmh, double sinceUsedS, bool resting) {
    const double change = std::abs(valueKmh - lastKmh_);
    const bool repeated = change == 0;
    changeKmh_ = valueKmh - std::exchange(lastKmh_, valueKmh);
    // Many tachos read exactly 0 at rest, which says nothing about them in motion.
    pinned_ = repeated && resting;
    if (pinned_ && (valueKmh == 0 || sinceUsedS > kLongestHoldS))
        return true;

    repeatShare_ += kRepeatLearningShare * ((repeated ? 1 : 1e-9) - repeatShare_);
    run_ += 1;
    if (change > 0) {
        // A reading that comes straight back has dithered, and its error does not last.
        samplesPerStep_ += kQuickShare * (std::min({run_, lastRun_, kMostSamplesPerStep}) - samplesPerStep_);
        lastRun_ = std::exchange(run_, 0);
        const bool singleStep = std::abs(change - stepKmh_) < 0.01 * change;
        singleStepShare_ += kQuickShare * ((singleStep ? 1 : 1e-9) - singleStepShare_);
        // Until steps are found, the smallest is let grow, so that one odd sample is not kept for ever.
        stepKmh_ = std::fmin(singleStep ? stepKmh_ : stepKmh_ * (1 + kQuickShare), change);
    }
    return !repeated || repeatShare_ < kManyRepeats || coarse() || sinceUsedS > kLongestHoldS;
}

Measurement TachoNoise::sharpened(Measurement sample, double predictedKmh, double movedKmh) const {
    const double halfKmh = stepKmh_ / 2;
    if (!coarse() || samplesPerStep_ < kLeastSamplesPerStep || !(std::abs(changeKmh_) < 3 * halfKmh))
        return sample;
    const double borderR = kBorderShare * kBorderShare * stepKmh_ * stepKmh_;
    if (changeKmh_ != 0) {
        const double pastKmh = std::min(std::abs(movedKmh), stepKmh_);
        return {sample.kmh - std::copysign(halfKmh - pastKmh / 2, changeKmh_), borderR + pastKmh * pastKmh / 12};
    }
    const double offKmh = predictedKmh - sample.kmh;
    if (std::abs(offKmh) > halfKmh)
        return {sample.kmh + std::copysign(kInsideShare * halfKmh, offKmh), stepKmh_ * stepKmh_ / 12};
    return sample;
}

void TachoNoise::learn(double innovation, double variance, double dt) {
    if (pinned_)
        return;
    const double nis = std::min(innovation * innovation / variance, kMostNis);
    recentNis_ += kQuickShare * (nis - recentNis_);
    samples_ += 1;
    double share = std::max(1 / (samples_ + 3), std::min(dt / kNoiseMemoryS, 1 / kNoiseMemorySamples));
    if (recentNis_ > kChangedNis || recentNis_ < 1 / kChangedNis)
        share = std::max(share, kQuickShare);
    // A step up the likelihood of log R.
    r_ = std::max(r_ * (1 + share * std::min(r_ / variance, 1.0) * (nis - 1)), kLeastR);
}

SpikeGate::Verdict SpikeGate::judge(double innovation, double variance, double sinceUsedS) {
    const double noiseKmh = kGateDeviations * std::sqrt(variance) + kLeastSpikeKmh;
    if (std::abs(innovation) <= noiseKmh + kMostUnforeseenAccel * sinceUsedS) {
        outliers_ = 0;
        return Verdict::Plausible;
    }
    const bool agrees = std::abs(innovation - lastInnovation_) < 0.5 * std::abs(innovation);
    outliers_ = agrees ? outliers_ + 1 : 1;
    lastInnovation_ = innovation;
    if (outliers_ < kOutliersToBelieve)
        return Verdict::Spike;
    outliers_ = 0;
    return Verdict::Jump;
}

} // namespace dynoaid::predictive
