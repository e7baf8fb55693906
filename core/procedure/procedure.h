// The steps of a test: countdown, trace, pauses, the profile's holds, and the end.
#pragma once

#include "core/profile/profile.h"
#include "core/profile/progress.h"

namespace dynoaid {

class Procedure {
public:
    Procedure(const Profile& profile, double nowS, double countdownS);

    const Progress& progress() const { return progress_; }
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
    Progress progress_;
};

} // namespace dynoaid
