// Follows a drive tick by tick, and keeps all that the rules are then held against.
//
//     points -> resampler -> full throttle -+-> break-off -> band -> excursions
//                                           +-> denoiser -> drive quality
#pragma once

#include "core/profile/route_place.h"
#include "core/verdict/break_off.h"
#include "core/verdict/denoiser.h"
#include "core/verdict/drive_quality.h"
#include "core/verdict/energy_meter.h"
#include "core/verdict/excursion_count.h"
#include "core/verdict/full_throttle.h"

namespace dynoaid {

class Tracking {
public:
    /// Profile, rules and meter must outlive it. The meter gets the ticks.
    Tracking(const Profile& profile, const TestRules& rules, const Vehicle& vehicle, EnergyMeter& energy);
    Tracking(const Tracking&) = delete;

    /// A point while the trace moves.
    void add(const DrivePoint& point) { resampler_.add(point); }
    void finish();
    /// After the profile's constant speeds got other lengths.
    void retimed();
    void keepTrace() { trace_.emplace(); }
    std::vector<float> takeTrace() { return trace_ ? std::move(*trace_) : std::vector<float>(); }

    /// So many have been compared with the band.
    qint64 ticks() const { return compared_; }
    const Resampler& resampler() const { return resampler_; }
    /// No tick after it is judged.
    const std::optional<BreakOff>& breakOff() const { return breakOff_.found(); }
    std::optional<Finding> throttleDoubt() const;
    /// These three with the excuse of full throttle, unless there is that doubt.
    const ExcursionCount& excursions() const { return (throttleDoubt() ? strict_ : excusing_).excursions; }
    const DriveQuality& quality() const { return (throttleDoubt() ? strict_ : excusing_).quality; }
    double stoodInS() const { return throttleDoubt() ? 0 : double(stoodInTicks_) / kTicksPerS; }
    /// What taking out the noise did to a round's figures.
    Metrics noiseRemoved(size_t round) const;
    /// The longest mean, beyond the 0.1 s of a tick, that was compared with the band. 0 if there was none.
    double bandMeanS() const { return widestReach_ > 0 ? double(2 * widestReach_ + 1) / kTicksPerS : 0; }

private:
    /// A throttle can prove stuck at the very end, so the drive is followed both with its excuse and without.
    struct Reading {
        ExcursionCount excursions;
        DriveQuality quality;
    };

    const Rules& rulesAt(qint64 tick) const;
    void takeTick(const Tick& tick);
    void compareWithBand(bool finishing);
    void count(const ComparedTick& compared);
    void rate(const Tick& tick);

    const Profile& profile_;
    const TestRules& rules_;
    EnergyMeter& energy_;
    Resampler resampler_;
    FullThrottle fullThrottle_{[this](const Tick& tick) { takeTick(tick); }};
    Denoiser denoiser_{[this](const Tick& tick) { rate(tick); }};
    BreakOffWatch breakOff_{profile_, rules_, [this](const ComparedTick& compared) { count(compared); }};
    ThrottleCheck throttleCheck_;
    RoutePlace place_;
    Reading excusing_;
    Reading strict_;
    DriveQuality noisy_;
    History<Tick, 256> ticks_;
    qint64 resampled_ = 0;
    qint64 compared_ = 0;
    qint64 rated_ = 0;
    qint64 stoodInTicks_ = 0;
    qint64 widestReach_ = 0;
    std::optional<std::vector<float>> trace_;
};

} // namespace dynoaid
