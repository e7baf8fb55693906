#include "core/verdict/resampler.h"

#include <cmath>

namespace dynoaid {
namespace {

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
/// The slowest rate is that over so long a stretch.
constexpr double kRateStretchS = 30;

} // namespace

Resampler::Resampler(qint64 lastTick, double maxGapS, std::function<void(const Tick&)> take)
    : lastTick_(lastTick), maxGapS_(maxGapS), take_(std::move(take)) {}

void Resampler::add(const DrivePoint& point) {
    // Samples that share their time are all kept, one just after the other.
    const double timeS =
        polls_.count() > 0 ? std::max(point.profileTimeS, polls_.last().timeS + 2 * kSameInstantS) : point.profileTimeS;
    if (!std::isfinite(timeS) || timeS > point.profileTimeS + kHalfTickS)
        return;
    latestTryS_ = timeS;
    if (!std::isfinite(point.rawKmh))
        return;
    if (polls_.count() == 0)
        whole_.fromS = stretch_.fromS = timeS;
    polls_.push({timeS, std::clamp(point.rawKmh, -kWildestKmh, kWildestKmh), point.throttlePct, point.brakePct});
    if (polls_.count() >= kPollsToStart)
        advance();
}

void Resampler::finish() {
    advance();
    despiker_.flush();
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
    for (Pace* pace : {&whole_, &stretch_})
        pace->fromS += position > 0 ? intervalS - periodS : 0;
}

void Resampler::advance() {
    for (; checked_ < polls_.count(); ++checked_) {
        checkInterval(checked_);
        const Poll& poll = polls_[checked_];
        if (poll.timeS >= stretch_.fromS + kRateStretchS) {
            facts_.slowestHz = std::fmin(facts_.slowestHz, stretch_.hzUpTo(checked_, poll.timeS));
            stretch_ = {checked_, poll.timeS};
        }
        despiker_.add(poll);
    }
}

void Resampler::takeClean(const Poll& poll) {
    unused_.push_back(poll);
    emitTicksUpTo(poll.timeS - kHalfTickS);
    if (nextTick_ > lastTick_ && unused_.size() > 1)
        unused_.pop_front();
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
        const double kmh = meanAround(tickS);
        const double noiseKmh = colour_.add(kmh, despiker_.tickNoiseKmh());
        noiseSumKmh_ += noiseKmh;
        noisyTicks_ += noiseKmh > 0 ? 1 : 0;
        take_({kmh, nearest.throttlePct, nearest.brakePct, inGap, noiseKmh});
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
        facts.rateHz = whole_.hzUpTo(polls_.count() - 1, polls_.last().timeS);
    facts.slowestHz = std::fmin(facts.slowestHz, facts.rateHz);
    facts.spikes = despiker_.spikes();
    facts.noiseKmh = noisyTicks_ > 0 ? noiseSumKmh_ / double(noisyTicks_) * std::sqrt(facts.rateHz * kTickS) : 0;
    return facts;
}

} // namespace dynoaid
