// All that happens along a profile, so that the Drive screen can say what comes next, and when.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

struct Milestone {
    /// Of two at one time, the earlier kind is announced.
    enum class Kind { Hold, Text, Gear, Grade, End, Stop, Phase, MoveOff };
    double timeS = 0;
    Kind kind = Kind::Text;
    QString text; ///< "Gear 2", "Stop", "Urban 2".
};

/// What the gear lever and the clutch are to be.
struct GearState {
    QString gear = "N"; ///< As it was cued.
    bool clutchDown = false;
};

/// Whether a cue of a gear asks for the clutch, and leaves the gear as it is.
inline bool isClutch(const Cue& cue) {
    return cue.text == u"Clutch";
}

class Itinerary {
public:
    Itinerary() = default;
    explicit Itinerary(const Profile& profile);

    /// The first after that time. None past the end.
    std::optional<Milestone> next(double timeS) const;
    /// NaN unless the trace stands at 0 km/h, and will move off before any hold or the end.
    double untilMoveOffS(double timeS) const;
    /// None in a profile without gears.
    std::optional<GearState> gearAt(double timeS) const;
    const QString& titleOfPhase(size_t phase) const { return phaseTitles_.at(phase); }

private:
    void addStandstills(const Profile& profile);

    std::vector<Milestone> milestones_;
    std::vector<std::pair<double, double>> waits_; ///< From coming to rest, or from a hold, to moving off.
    std::vector<std::pair<double, GearState>> gears_;
    std::vector<QString> phaseTitles_;
};

} // namespace dynoaid
