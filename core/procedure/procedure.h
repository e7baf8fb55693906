// A test as it is driven: countdown, cycles, pauses, holds and the end. It sees the time and the measurement.
#pragma once

#include "core/profile/profile.h"
#include "core/profile/progress.h"
#include "core/signal/drive_point.h"

namespace dynoaid {

/// How a run begins.
enum class Start {
    AfterCountdown, ///< Now, which needs a signal.
    WithSignal,     ///< With the first poll by which every device has answered.
    Unattended,     ///< The same, and nobody is there to end a hold, so each lasts its least time.
};

class Procedure {
public:
    static constexpr double kCountdownS = 3;

    Procedure(const Profile& profile, double nowS, Start start);

    const Progress& progress() const { return progress_; }
    /// As driven since the countdown, in pauses and holds too.
    double distanceKm() const { return distanceKm_; }

    /// Each poll of the tacho from the end of the countdown.
    void measure(const DrivePoint& point);
    /// Takes the next step that has come due by itself, dated when it was due. False if there is none.
    bool advance(double nowS);
    /// Pauses a running trace, or goes on after a pause or hold. False if that is not possible now.
    bool pauseOrResume(double nowS);
    void abort(double nowS);

private:
    void enter(RunState state, double atS, double profileTimeS);

    std::vector<Hold> holds_;
    double durationS_;
    size_t nextHold_ = 0;
    bool unattended_;
    Progress progress_;
    DrivePoint measured_; ///< The latest that had a speed.
    double distanceKm_ = 0;
};

} // namespace dynoaid
