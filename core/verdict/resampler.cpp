#include "core/verdict/resampler.h"

#include "core/base/median.h"

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kTickS = 1 / kTicksPerS;
constexpr double kHalfTickS = kTickS / 2;
constexpr double kSameInstantS = 1e-6;
/// Beyond any vehicle. It keeps the sums of a garbled log finite.
constexpr double kWildestKmh = 1e4;

/// The usual period is the median of so many intervals, and is first told from `kPollsToStart` polls.
constexpr qint64 kPeriodIntervals = 7;
constexpr qint64 kPollsToStart = 5;
/// A signal that is slower than this is nothing but gaps.
constexpr double kSlowestPeriodS = 2;
/// Polls that come this much late still do not make a gap.
constexpr double kJitterS = 0.02;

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

} // namespace

Resampler::Resampler(qint64 lastTick, double maxGapS, std::function<void(const Tick&)> take)
    : lastTick_(lastTick), maxGapS_(maxGapS), take_(std::move(take)) {}

void Resampler::add(double timeS, double kmh, double throttlePct) {
    if (!std::isfinite(timeS) || (polls_.count() > 0 && timeS < polls_.last().timeS + kSameInstantS))
        return;
    latestTryS_ = timeS;
    if (!std::isfinite(kmh))
        return;
    if (polls_.count() == 0)
        firstS_ = timeS;
    polls_.push({timeS, std::clamp(kmh, -kWildestKmh, kWildestKmh), throttlePct});
    if (polls_.count() >= kPollsToStart)
        advance(false);
}

void Resampler::finish() {
    advance(true);
    const double lastS = polls_.count() > 0 ? polls_.last().timeS : 0;
    const double endS = double(lastTick_) / kTicksPerS;
    const double periodS = periodBefore(polls_.count());
    endsInGap_ = isGap(latestTryS_ - lastS, periodS);
    if (endsInGap_)
        noteGap(lastS, latestTryS_);
    if (polls_.count() > 0)
        emitTicksUpTo(isGap(endS - lastS, periodS) ? lastS : endS);
    latestTryS_ = lastS;
}

double Resampler::periodBefore(qint64 position) const {
    const qint64 last = std::min(std::max(position, kPollsToStart), qint64(polls_.count())) - 1;
    const qint64 count = std::min(last, kPeriodIntervals);
    if (count < 1)
        return kTickS;
    std::array<double, kPeriodIntervals> intervals{};
    for (qint64 i = 0; i < count; ++i)
        intervals[i] = polls_[last - i].timeS - polls_[last - i - 1].timeS;
    std::nth_element(intervals.begin(), intervals.begin() + (count - 1) / 2, intervals.begin() + count);
    return std::min(intervals[(count - 1) / 2], kSlowestPeriodS);
}

bool Resampler::isGap(double intervalS, double periodS) const {
    return intervalS - periodS > maxGapS_ + kJitterS;
}

void Resampler::noteGap(double fromS, double toS) {
    fromS = std::max(fromS, 0.0);
    toS = std::min(toS, double(lastTick_) / kTicksPerS);
    if (toS > fromS && gaps_.size() < Verdict::kMostListed)
        gaps_.push_back({fromS, toS - fromS});
}

std::optional<Gap> Resampler::firstGap() const {
    if (!gaps_.empty())
        return gaps_.front();
    const double sinceS = polls_.count() > 0 ? polls_.last().timeS : 0;
    const double periodS = polls_.count() < kPollsToStart ? kSlowestPeriodS : periodBefore(polls_.count());
    return isGap(latestTryS_ - sinceS, periodS) ? std::optional(Gap{sinceS, latestTryS_ - sinceS}) : std::nullopt;
}

void Resampler::checkInterval(qint64 position) {
    Poll& poll = polls_[position];
    const double sinceS = position > 0 ? polls_[position - 1].timeS : 0;
    const double intervalS = poll.timeS - sinceS;
    if (intervalS <= kTickS)
        return;
    const double periodS = periodBefore(position);
    poll.afterGap = isGap(intervalS, periodS);
    if (poll.afterGap)
        noteGap(sinceS, poll.timeS);
    else if (intervalS - periodS > std::max(kTickS, periodS / 2) - kJitterS)
        ++facts_.dropouts;
    else
        return;
    missingS_ += position > 0 ? intervalS - periodS : 0;
}

void Resampler::advance(bool finishing) {
    while (checked_ < polls_.count())
        checkInterval(checked_++);
    while (cleaned_ < polls_.count()) {
        const bool hasNeighbours =
            cleaned_ + kSpikeNeighbours < polls_.count() || polls_.last().timeS > polls_[cleaned_].timeS + kHalfTickS;
        if (!hasNeighbours && !finishing)
            return;
        unused_.push_back(withoutSpike(cleaned_++));
        latestClean_.push(unused_.back());
        gaugeNoise();
        emitTicksUpTo(unused_.back().timeS - kHalfTickS);
        if (nextTick_ > lastTick_ && unused_.size() > 1)
            unused_.pop_front();
    }
}

Resampler::Poll Resampler::withoutSpike(qint64 position) {
    Poll poll = polls_[position];
    std::array<double, 2 * kSpikeNeighbours + 1> around{};
    size_t count = 0;
    bool steady = true;
    double nearestS = kSlowestPeriodS;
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
    if (steady || count < 3 || (nearestS > kTickS - kJitterS && tickNoiseKmh_ == 0))
        return poll;
    const double medianKmh = medianInPlace(std::span(around).first(count));
    const double limitKmh = std::max({kLeastSpikeKmh, kSpikeDeviations * gauge_.noiseKmh(), kSpikeKmhPerS * nearestS});
    if (std::abs(poll.kmh - medianKmh) > limitKmh) {
        poll.kmh = medianKmh;
        ++facts_.spikes;
    }
    return poll;
}

void Resampler::gaugeNoise() {
    const qint64 count = latestClean_.count();
    const Poll& first = latestClean_[count - 3];
    const Poll& middle = latestClean_[count - 2];
    const Poll& last = latestClean_[count - 1];
    if (count < 3 || middle.afterGap || last.afterGap ||
        !gauge_.add(first.kmh, middle.kmh, last.kmh, (middle.timeS - first.timeS) / (last.timeS - first.timeS)))
        return;
    const double periodS = periodBefore(polls_.count());
    const bool noisy = periodS <= kSlowestNoisePeriodS && gauge_.noiseKmh() > kCleanKmh + kCleanKmhPerS * periodS;
    tickNoiseKmh_ = noisy ? gauge_.noiseKmh() * std::sqrt(periodS / kTickS) : 0;
}

void Resampler::emitTicksUpTo(double timeS) {
    for (; nextTick_ <= lastTick_ && double(nextTick_) / kTicksPerS <= timeS + kSameInstantS; ++nextTick_) {
        const double tickS = double(nextTick_) / kTicksPerS;
        while (unused_.size() > 1 && unused_[1].timeS < tickS - kHalfTickS - kSameInstantS)
            unused_.pop_front();
        auto after = std::ranges::lower_bound(unused_, tickS - kSameInstantS, {}, &Poll::timeS);
        after -= after == unused_.end() ? 1 : 0;
        const Poll& before = after == unused_.begin() ? *after : after[-1];
        const Poll& nearest = tickS - before.timeS < after->timeS - tickS ? before : *after;
        const bool inGap = after->afterGap && std::abs(nearest.timeS - tickS) > kHalfTickS && tickS < after->timeS;
        noiseSumKmh_ += tickNoiseKmh_ > 0 ? gauge_.noiseKmh() : 0;
        noisyTicks_ += tickNoiseKmh_ > 0 ? 1 : 0;
        take_({meanAround(tickS), nearest.throttlePct, inGap, tickNoiseKmh_});
    }
}

/// On the straight lines between the samples: their mean over the tick's stretch if that holds several, else the value.
double Resampler::meanAround(double timeS) const {
    const double fromS = std::max(timeS - kHalfTickS, unused_.front().timeS);
    const double toS = std::min(timeS + kHalfTickS, unused_.back().timeS);
    double atTickKmh = unused_.front().kmh;
    double area = 0;
    int samples = 0;
    for (auto poll = unused_.begin(); poll != unused_.end(); ++poll) {
        samples += std::abs(poll->timeS - timeS) <= kHalfTickS + kSameInstantS ? 1 : 0;
        if (poll == unused_.begin())
            continue;
        const Poll& before = poll[-1];
        const auto at = [&](double t) {
            return std::lerp(before.kmh, poll->kmh, std::min((t - before.timeS) / (poll->timeS - before.timeS), 1.0));
        };
        if (before.timeS <= timeS)
            atTickKmh = at(timeS);
        const double beginS = std::max(before.timeS, fromS);
        const double endS = std::min(poll->timeS, toS);
        area += endS > beginS ? at((beginS + endS) / 2) * (endS - beginS) : 0;
    }
    return samples > 1 && toS > fromS ? area / (toS - fromS) : atTickKmh;
}

SignalFacts Resampler::facts() const {
    SignalFacts facts = facts_;
    if (polls_.count() > 1)
        facts.rateHz = double(polls_.count() - 1) / (polls_.last().timeS - firstS_ - missingS_);
    facts.noiseKmh = noisyTicks_ > 0 ? noiseSumKmh_ / double(noisyTicks_) : 0;
    return facts;
}

} // namespace dynoaid
