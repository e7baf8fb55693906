// Decides how long a constant speed lasts, from the distance and the energy so far, or at the driver's word.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

class SteadyPacer {
public:
    /// With nobody there, a step that the driver ends lasts as planned.
    explicit SteadyPacer(bool unattended) : unattended_(unattended) {}

    /// As the trace moves, with the run's totals. A new length for the present round's plateau, if it needs one.
    /// The end stays at least `kSteadyNoticeS` ahead, and once it is that near it stays where it is.
    std::optional<double> follow(const Profile& profile, double atS, double drivenKm, double drawnWh);
    /// False unless the present round is one that the driver ends, and has not been ended yet.
    bool askToEnd(const Profile& profile, double atS);

private:
    struct Mark {
        double atS = 0;
        double km = 0;
        double wh = 0;
    };

    void enterRound(const Profile& profile, size_t round, const Mark& now);
    double wantedEndS(const Profile& profile, const Mark& now) const;
    double secondsOfBatteryLeft(const Profile& profile, const Mark& now) const;

    bool unattended_;
    size_t round_ = 0;
    Mark roundBegan_;
    Mark plateauBegan_;
    Mark inCycles_; ///< Sums over the rounds so far that were cycles.
    double nextLookS_ = 0;
    bool asked_ = false;
    bool settled_ = false;
};

} // namespace dynoaid
