#include "core/verdict/tracking.h"

#include "core/profile/steady.h"

#include <cmath>

namespace dynoaid {
namespace {

/// A tick with more noise than this would cross a band of 2 km/h by chance, so its neighbours are averaged in.
constexpr double kBandNoiseKmh = 0.25;
/// A longer mean than about a second would hide the very excursions that the rules limit.
constexpr qint64 kMostBandReach = 5;
/// A rider who slows early may begin so long before the trace does.
constexpr double kEarlySlowingS = 3;

qint64 bandReach(double noiseKmh) {
    const double ticksNeeded = std::pow(noiseKmh / kBandNoiseKmh, 2);
    return qint64(std::clamp(std::ceil((ticksNeeded - 1) / 2), 0.0, double(kMostBandReach)));
}

/// The speed at which the deceleration ends that is under way or about to begin. Without one, the trace's own.
double endOfSlowingKmh(const Profile& profile, double timeS) {
    constexpr double kStepS = 0.5;
    double lowestKmh = profile.speedAt(timeS);
    bool falling = true;
    for (int step = 1; falling || step * kStepS <= kEarlySlowingS; ++step) {
        const double kmh = profile.speedAt(timeS + step * kStepS);
        falling = kmh < profile.speedAt(timeS + (step - 1) * kStepS);
        lowestKmh = std::min(lowestKmh, kmh);
    }
    return lowestKmh;
}

double shortestGapS(const TestRules& rules) {
    double gapS = rules.maxGapS;
    for (const auto& entry : rules.ofSteps)
        gapS = std::min(gapS, entry.second.maxGapS);
    return gapS;
}

/// The tick on a seam is the last of the earlier round.
double timeWithinRound(qint64 tick) {
    return (double(tick) - 0.5) / kTicksPerS;
}

} // namespace

Tracking::Tracking(const Profile& profile, const TestRules& rules, const Vehicle& vehicle, EnergyMeter& energy)
    : profile_(profile), rules_(rules), energy_(energy),
      resampler_(tickAt(profile.durationS()), shortestGapS(rules),
                 [this](const Tick& tick) { fullThrottle_.add(tick, rulesAt(resampled_++).fullThrottlePct); }),
      excusing_{ExcursionCount(profile), {profile, vehicle}}, strict_(excusing_), noisy_(profile, {}) {}

const Rules& Tracking::rulesAt(qint64 tick) const {
    return rules_.at(profile_, timeWithinRound(tick));
}

void Tracking::finish() {
    resampler_.finish();
    fullThrottle_.finish();
    compareWithBand(true);
    breakOff_.release();
    denoiser_.finish();
}

void Tracking::retimed() {
    resampler_.setLastTick(tickAt(profile_.durationS()));
    for (DriveQuality* quality : {&excusing_.quality, &strict_.quality, &noisy_})
        quality->retimed();
}

std::optional<Finding> Tracking::throttleDoubt() const {
    // A vehicle whose battery gives out does stand or slow down at full throttle, even before it leaves the band.
    constexpr double kFailingS = 10;
    const std::optional<Finding>& doubt = throttleCheck_.doubt();
    return doubt && breakOff() && doubt->timeS > breakOff()->timeS - kBreakOffAfterS - kFailingS ? std::nullopt : doubt;
}

void Tracking::takeTick(const Tick& tick) {
    ticks_.push(tick);
    compareWithBand(false);
    denoiser_.add(tick);
}

void Tracking::compareWithBand(bool finishing) {
    for (; compared_ < ticks_.count() && !breakOff(); ++compared_) {
        const Tick& tick = ticks_[compared_];
        const qint64 reach = bandReach(tick.noiseKmh);
        if (compared_ + reach >= ticks_.count() && !finishing)
            return;
        double sumKmh = 0;
        for (qint64 i = compared_ - reach; i <= compared_ + reach; ++i)
            sumKmh += ticks_[i].kmh;
        const double kmh = tick.inGap ? kNoValue : sumKmh / double(2 * reach + 1);
        widestReach_ = std::max(widestReach_, reach);

        const double timeS = double(compared_) / kTicksPerS;
        energy_.addTick(timeS, tick.kmh);
        place_.follow(profile_, timeS, 1000 * energy_.drivenKm());
        breakOff_.add({compared_, tick, kmh, place_.gradePct(profile_, timeS)});
        if (trace_)
            trace_->push_back(float(kmh));
    }
}

void Tracking::count(const ComparedTick& compared) {
    const auto& [index, tick, kmh, gradePct] = compared;
    const double timeS = double(index) / kTicksPerS;
    const size_t round = profile_.roundAt(timeWithinRound(index));
    const Rules& rules = rulesAt(index);
    const double judgedKmh = onRamp(profile_, round, timeS) ? kNoValue : kmh;
    Band band = bandAt(profile_, rules, timeS);
    throttleCheck_.add(compared, band, profile_, rules);
    if (rules.excuseEarlySlowing && kmh < band.lowKmh)
        band.lowKmh = std::min(band.lowKmh, endOfSlowingKmh(profile_, timeS) - rules.toleranceKmh);
    excusing_.excursions.add(judgedKmh, band, rules.excuseFullThrottle && tick.floored, round, rules);
    strict_.excursions.add(judgedKmh, band, false, round, rules);
}

void Tracking::rate(const Tick& tick) {
    const double timeS = double(rated_) / kTicksPerS;
    if (breakOff() && timeS >= breakOff()->timeS)
        return;
    // On the ramps of a constant speed, whatever is driven is right.
    const double targetKmh = onRamp(profile_, profile_.roundAt(timeS), timeS) ? tick.kmh : profile_.speedAt(timeS);
    const double kmh = tick.inGap ? kNoValue : tick.kmh;
    const bool standsIn = tick.floored && !tick.inGap && rulesAt(rated_).targetAtFullThrottle;
    stoodInTicks_ += standsIn ? 1 : 0;
    excusing_.quality.add(standsIn ? targetKmh : kmh, targetKmh);
    strict_.quality.add(kmh, targetKmh);
    noisy_.add(tick.inGap ? kNoValue : ticks_[rated_].kmh, targetKmh);
    ++rated_;
}

Metrics Tracking::noiseRemoved(size_t round) const {
    const Metrics before = noisy_.metricsOf(noisy_.round(round));
    const Metrics after = noisy_.metricsOf(strict_.quality.round(round));
    return {.iwr = std::abs(before.iwr - after.iwr), .rmsseKmh = std::abs(before.rmsseKmh - after.rmsseKmh)};
}

} // namespace dynoaid
