#include "core/verdict/despiker.h"

#include "core/base/median.h"
#include "core/verdict/verdict.h"

#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// A spike is told from the median of up to so many neighbours on each side, within half a tick, and at least one.
constexpr qint64 kSpikeNeighbours = 4;
/// Twice the usual tolerance, so that no plausible excursion is taken for one.
constexpr double kLeastSpikeKmh = 4;
constexpr double kSpikeDeviations = 5;
/// No driver gains speed at 2.5 m/s² for one sample and loses it as fast in the next.
constexpr double kSpikeKmhPerS = 2.5 * kKmhPerMps;

/// The driving itself bends a clean signal between samples, the more the slower they come. Less than that is no noise.
constexpr double kCleanKmh = 0.02;
constexpr double kCleanKmhPerS = 0.5;
/// Beyond this period, noise cannot be told from driving.
constexpr double kSlowestNoisePeriodS = 0.6;

constexpr double kAboutATickS = 0.08;
constexpr double kFarthestNeighbourS = 2;

} // namespace

void Despiker::add(const Poll& poll) {
    polls_.push(poll);
    while (clean_.count() + kSpikeNeighbours < polls_.count() || poll.timeS > polls_[clean_.count()].timeS + kHalfTickS)
        passOn();
}

void Despiker::flush() {
    while (clean_.count() < polls_.count())
        passOn();
}

void Despiker::passOn() {
    clean_.push(withoutSpike(clean_.count()));
    gaugeNoise();
    take_(clean_.last());
}

Poll Despiker::withoutSpike(qint64 position) {
    Poll poll = polls_[position];
    std::array<double, 2 * kSpikeNeighbours + 1> around{};
    size_t count = 0;
    bool steady = true;
    double nearestS = kFarthestNeighbourS;
    const qint64 end = std::min(position + kSpikeNeighbours + 1, qint64(polls_.count()));
    for (qint64 i = std::max<qint64>(position - kSpikeNeighbours, 0); i < end; ++i) {
        const double apartS = std::abs(polls_[i].timeS - poll.timeS);
        if (std::abs(i - position) > 1 && apartS > kHalfTickS)
            continue;
        around[count++] = polls_[i].kmh;
        steady = steady && std::abs(polls_[i].kmh - poll.kmh) <= kLeastSpikeKmh;
        nearestS = i == position ? nearestS : std::min(nearestS, apartS);
    }
    // In a clean log of 10 Hz or less, each sample is one that the rules count.
    if (steady || count < 3 || (nearestS > kAboutATickS && tickNoiseKmh_ == 0))
        return poll;
    const double medianKmh = medianInPlace(std::span(around).first(count));
    const double limitKmh = std::max({kLeastSpikeKmh, kSpikeDeviations * gauge_.noiseKmh(), kSpikeKmhPerS * nearestS});
    if (std::abs(poll.kmh - medianKmh) > limitKmh) {
        poll.kmh = medianKmh;
        ++spikes_;
    }
    return poll;
}

void Despiker::gaugeNoise() {
    const qint64 count = clean_.count();
    const Poll& first = clean_[count - 3];
    const Poll& middle = clean_[count - 2];
    const Poll& last = clean_[count - 1];
    if (count < 3 || middle.afterGap || last.afterGap || last.timeS <= first.timeS)
        return;
    gaugedS_ += last.timeS - middle.timeS;
    ++gauged_;
    if (!gauge_.add(first.kmh, middle.kmh, last.kmh, (middle.timeS - first.timeS) / (last.timeS - first.timeS)))
        return;
    const double periodS = std::exchange(gaugedS_, 0) / std::exchange(gauged_, 0);
    const bool noisy = periodS <= kSlowestNoisePeriodS && gauge_.noiseKmh() > kCleanKmh + kCleanKmhPerS * periodS;
    tickNoiseKmh_ = noisy ? gauge_.noiseKmh() * std::sqrt(periodS * kTicksPerS) : 0;
}

} // namespace dynoaid
