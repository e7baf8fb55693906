// A typed fact about a run. It becomes words in `finding_text`, and nowhere else.
#pragma once

#include "core/base/numbers.h"

#include <QString>

namespace dynoaid {

struct Finding {
    /// With what `value`, `limit` and the rest hold. Unless said, `value` is what was found and `limit` what is
    /// allowed.
    enum class Kind {
        Driven,  ///< Seconds, of the profile's.
        NoSpeed, ///< This and the next take the place of `Driven`.
        SpeedEnds,
        BreakOff, ///< In a range test it takes that place. Without one, `value` is the seconds driven, of `limit`.
        Aborted,
        Incomplete,
        OtherCycle,         ///< `name` is the cycle that was driven instead, if it is known.
        Gaps,               ///< The first one's time and length, and their `count`.
        Rate,               ///< Hz. Without a limit it only warns.
        Dropouts,           ///< Their `count`. `limit` is the longest that is bridged.
        Noise,              ///< km/h. `limit` is the mean, in seconds, that was compared with the band.
        ThrottleOutOfRange, ///< These three say why the throttle excuses nothing.
        ThrottleAtRest,
        ThrottleSlowing,
        LongestExcursion, ///< Its time, length and side, and the `count` of those that are too long.
        LongExcursions,   ///< How many lasted over `least` seconds.
        Excursions,
        TimeOutside,
        Iwr, ///< From `least` to `limit`.
        Rmsse,
        IwrBeyondReach, ///< These two only while the cycle is being driven.
        RmsseBeyondReach,
        IwrTooClose, ///< For these two, `least` is the uncertainty.
        RmsseTooClose,
        NoPause,
        Pause, ///< One that the rules allow, up to `limit` if they have one.
        PauseMoving,
        PauseAtRest,
        Hold, ///< From `least` to `limit`. `name` is its text.
        HoldUnseen,
        DrivenInStop,       ///< Metres, in a hold or a pause.
        BatteryGaps,        ///< As `Gaps`, for the longest. Up to `limit` seconds they are bridged.
        BatteryGapsInStops, ///< Their `count` and their seconds in all, while the vehicle stood.
        BatteryRate,        ///< Hz, of at least `least`.
        BatterySign,        ///< The driving does not show which sign is discharge.
        NoBattery,          ///< Its channels gave no value.
        NotFloored,         ///< At the break-off. It voids if the vehicle stood.
        StopAfterBreakOff,  ///< Seconds to the standstill.
        Breaks,             ///< Seconds in all.
        RunUp,              ///< Seconds to a constant speed. NaN if it was never reached.
        SteadyDistance,     ///< km, of at least `least`.
        EnergyLeft,         ///< Per cent of the usable energy, at the start of the last constant speed.
        RangeTestChoice,    ///< The range in km: under `limit`, or at least `least`.
        NoRange,            ///< No cycle was driven whole.
        OtherCapacity,      ///< The usable energy in kWh, and as `limit` that of the vehicle's file.
        ReasonsMissing,     ///< For `count` excursions.
        ListCut,            ///< `limit` of `count` excursions are listed.
        UnknownTarget,      ///< The log's own, which is no built-in cycle. `name` is the rules that it got.
        StartFitted,
        FurtherCycles, ///< In the log. `name` lists them with their starts.
        SharedStamps,  ///< `count` rows of the log had the time of the row before.
        WrittenOut,    ///< A run of format 1 that holds several cycles as one.
        OtherProfile,  ///< For these two, `name` is what the run was driven to.
        OtherRules,
        CarSpeed, ///< The speed is the car's own. `name` lists its signals.
        Seal,
        StoredVerdict, ///< It differs. `value` is 1 if it was valid, and `name` is the program's version.
        Told,          ///< `name` is a sentence from another machine.
    };
    enum class Outcome { Met, Warns, Voids, NotApplied };

    Kind kind = Kind::Told;
    Outcome outcome = Outcome::Warns;
    double value = kNoValue;
    double limit = kNoValue;
    double least = kNoValue;
    double timeS = kNoValue; ///< On the profile's time.
    qint64 count = 0;
    bool strict = false; ///< The value must stay under the limit, and may not reach it.
    bool above = false;
    QString name;
    int cycle = -1;    ///< The round that it is about, or -1 for the whole run.
    QString cycleName; ///< Empty in a test of one cycle.
    int joined = 0;    ///< So many rounds before `cycle` are rated together with it.

    bool voids() const { return outcome == Outcome::Voids; }
};

inline Finding::Outcome metIf(bool met) {
    return met ? Finding::Outcome::Met : Finding::Outcome::Voids;
}

} // namespace dynoaid
