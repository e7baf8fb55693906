// A test as it is driven: countdown, cycles, pauses, holds and the end. It sees the time and the measurement.
#pragma once

#include "core/procedure/steady_pacer.h"
#include "core/profile/profile.h"
#include "core/profile/progress.h"
#include "core/signal/drive_point.h"

#include <limits>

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
    /// With the lengths that its constant speeds have now.
    const Profile& profile() const { return profile_; }
    /// As driven since the countdown, in pauses and holds too.
    double distanceKm() const { return distanceKm_; }

    /// Each poll of the tacho from the end of the countdown.
    void measure(const DrivePoint& point);
    /// Takes the next step that has come due by itself, dated when it was due. False if there is none.
    bool advance(double nowS);
    /// The driver's key. It pauses a running trace, or goes on after a pause or hold. It ends a step that is the
    /// driver's to end. In a test with breaks it asks for one, here or at the next place for it. False if nothing is
    /// possible now.
    bool pauseOrResume(double nowS);
    /// The run ends as soon as the vehicle stands.
    void breakOff(double nowS);
    void abort(double nowS);

private:
    void enter(RunState state, double atS, double profileTimeS, Interlude interlude = Interlude::None);
    bool askForBreak(double nowS);
    bool advanceInterlude(double nowS);
    bool pace(double nowS);
    double nextStopS() const;

    Profile profile_;
    size_t nextHold_ = 0;
    bool unattended_;
    SteadyPacer pacer_{unattended_};
    double breakAtS_ = std::numeric_limits<double>::infinity();
    bool stoodInBreak_ = false;
    bool runUpAsked_ = false; ///< By the key, and not by moving off.
    Progress progress_;
    DrivePoint measured_; ///< The latest that had a speed.
    double distanceKm_ = 0;
    double batteryWh_ = 0; ///< With the sign that the channels have.
    double movedS_ = 0;    ///< When the vehicle last did.
};

} // namespace dynoaid
