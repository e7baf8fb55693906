// Who works the simulated car's pedals: a robot that follows the trace, or a person with two keys.
#pragma once

#include "core/profile/profile.h"
#include "core/sim/car.h"

namespace dynoaid {

/// It looks ahead, as a driver does, and feels the car's true speed and the gradient that it meets. While the trace
/// stands still it stops the car.
Pedals robotPedals(const Car& car, const Profile& profile, double profileTimeS, bool traceMoves, double gradePct);

/// Pulls away, cruises, slows and speeds up again, over and over: what a filter is tuned on.
Pedals roamingPedals(const Car& car, double sinceS);

/// Gently back to a constant speed, after a break.
Pedals runUpPedals(const Car& car, double targetKmh);

/// The gear that the robot takes: the one cued. Empty in a cycle that prescribes none.
std::optional<int> robotGear(const Profile& profile, double profileTimeS);

/// Both pedals on one lever, which moves while a key is down and stays where it is left. A key is all or nothing,
/// and a band of 2 km/h cannot be held with that.
class KeyLever {
public:
    /// `direction` is 1 for Up, -1 for Down and 0 for neither.
    void advance(double dtS, int direction);
    void set(Pedals pedals) { position_ = pedals.throttle - pedals.brake; }
    Pedals pedals() const;

private:
    double position_ = 0;
    double heldS_ = 0;
};

} // namespace dynoaid
