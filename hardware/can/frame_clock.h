// Puts the stamps of an adapter or of the kernel on our clock, though theirs may wrap, jump or run slow.
#pragma once

#include "core/can/can_frame.h"
#include "hardware/api/clock_map.h"

#include <optional>
#include <span>

namespace dynoaid {

class FrameClock {
public:
    /// `wrapS` is 0 for stamps that never wrap.
    explicit FrameClock(double wrapS = 0) : wrapS_(wrapS) {}

    /// Turns the stamps of frames that arrived together into times on our clock. One without a stamp has NaN, and
    /// gets the time of its arrival.
    void place(std::span<CanFrame> frames, double arrivedS);

private:
    double unwrapped(double stampS, double arrivedS) const;
    void watchLateness(double stampS, double arrivedS);

    double wrapS_;
    ClockMap map_;
    double stampS_ = 0;
    std::optional<double> lateSinceS_;
};

} // namespace dynoaid
