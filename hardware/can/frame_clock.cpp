#include "hardware/can/frame_clock.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// More than stamps of whole milliseconds, or from two processors, can be out of order.
constexpr double kLeastJumpBackS = 0.005;
/// A backlog is soon worked off. If not one frame is on time for this long, it is their clock that is slow.
constexpr double kLateFrameS = 0.01;
constexpr double kSlowClockAfterS = 0.5;

} // namespace

void FrameClock::place(std::span<CanFrame> frames, double arrivedS) {
    size_t placed = 0;
    const auto placeUpTo = [&](size_t end) {
        // The map knows the latest frame by now, so those that waited for it get their own, earlier times.
        for (; placed < end; ++placed)
            frames[placed].timeS = std::fmin(map_.ours(frames[placed].timeS), arrivedS);
    };
    for (size_t at = 0; at < frames.size(); ++at) {
        double& stampS = frames[at].timeS;
        if (std::isnan(stampS))
            continue;
        stampS = unwrapped(stampS, arrivedS);
        if (stampS < stampS_ - kLeastJumpBackS) {
            placeUpTo(at);
            map_ = {};
        }
        map_.add(stampS_ = stampS, arrivedS);
    }
    if (!frames.empty() && !std::isnan(frames.back().timeS))
        watchLateness(stampS_, arrivedS);
    placeUpTo(frames.size());
}

double FrameClock::unwrapped(double stampS, double arrivedS) const {
    return wrapS_ > 0 && map_.known() ? stampS + wrapS_ * std::round((map_.theirs(arrivedS) - stampS) / wrapS_)
                                      : stampS;
}

void FrameClock::watchLateness(double stampS, double arrivedS) {
    if (arrivedS - map_.ours(stampS) < kLateFrameS)
        return lateSinceS_.reset();
    lateSinceS_ = lateSinceS_.value_or(arrivedS);
    if (arrivedS - *lateSinceS_ > kSlowClockAfterS) {
        map_ = {};
        map_.add(stampS, arrivedS);
        lateSinceS_.reset();
    }
}

} // namespace dynoaid
