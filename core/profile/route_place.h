// Where the vehicle is on a route, and so how steep the road is.
#pragma once

#include "core/profile/profile.h"

namespace dynoaid {

/// On a route, the place is the distance really driven since that route began, so that a driver who is slow meets the
/// hill later. In any other cycle the gradient follows the time.
class RoutePlace {
public:
    /// `drivenM` counts from the start of the test, and is NaN if it is not known. One who joins or skips in a later
    /// cycle is taken to be where its trace is.
    void follow(const Profile& profile, double profileTimeS, double drivenM);

    /// NaN unless a route is driven.
    double placeM() const { return placeM_; }

    double gradePct(const Profile& profile, double profileTimeS) const;

private:
    size_t round_ = 0;
    double originM_ = 0;
    double placeM_ = kNoValue;
};

/// How far along a route its trace is at that time. 0 for any other cycle.
double plannedPlaceM(const Cycle& route, double atS);
/// Of a route. Before its start and after its end, the first and the last.
double gradeAlong(const Cycle& route, double placeM);

/// Ties its gradients to the distance that its trace covers.
void makeRoute(Cycle& cycle);
/// If any of the profile's cycles is a route, makes one of `whole`, which is all of them written out.
void keepRoutes(Cycle& whole, const Profile& profile);

} // namespace dynoaid
