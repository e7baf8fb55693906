// What a driver can learn from a run: the habits that explain the error, and the worst stretches. No verdict rests on
// it.
#pragma once

#include "core/signal/drive_point.h"
#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

#include <QFloat16>

#include <array>
#include <deque>

namespace dynoaid {

struct WorstStretch {
    /// What the trace does where the error is largest.
    enum class Road { Standing, MovingOff, SpeedingUp, Steady, Slowing };

    double startS = 0;
    double endS = 0;
    double peakS = 0;
    double peakKmh = 0; ///< Too fast is positive.
    Road road = Road::Steady;
    bool leftBand = false;
    bool braking = false;    ///< Just before the error was largest.
    bool bothPedals = false; ///< They were down together.
    /// For each tick from `startS` on, with NaN where there is none.
    std::vector<double> throttlePct;
    std::vector<double> brakePct;
};

/// While the trace moves, the speed is taken as `target(t - lagS) + biasKmh`, and the rest is the waver. All are NaN
/// after too little driving, and the lag also where the trace is too even to show one.
struct Coaching {
    double lagS = kNoValue;
    double biasKmh = kNoValue;
    double waverKmh = kNoValue;      ///< RMS.
    double lagKmh = kNoValue;        ///< The RMS of the error that the lag makes.
    std::vector<WorstStretch> worst; ///< The worst first. Empty if none is worth a word.
};

class Coach {
public:
    explicit Coach(const Profile& profile) : profile_(profile) {}

    /// The points that the judge gets. It keeps their pedals.
    void add(const DrivePoint& point);
    /// The verdict must have kept its trace. Being too slow at full throttle is the car's doing, and is left out.
    Coaching finish(const Verdict& verdict, const TestRules& rules) const;

private:
    enum Pedal { Throttle, Brake };

    /// NaN where there is none.
    double pedalPct(Pedal pedal, qint64 tick) const;
    std::vector<float> errorsOf(const Verdict& verdict, const TestRules& rules) const;
    WorstStretch stretchAround(qint64 second, const std::vector<float>& errorsKmh, const Verdict& verdict) const;

    const Profile& profile_;
    /// Throttle and brake at each tick, to a sixteenth of a per cent: days of driving have millions of ticks.
    std::deque<std::array<qfloat16, 2>> pedals_;
};

} // namespace dynoaid
