#include "core/profile/route_place.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {

void RoutePlace::follow(const Profile& profile, double profileTimeS, double drivenM) {
    placeM_ = kNoValue;
    if (profile.empty())
        return;
    const size_t index = profile.roundAt(profileTimeS);
    const Round& round = profile.rounds[index];
    const double plannedM = plannedPlaceM(*round.cycle, profileTimeS - round.startS);
    if (index != round_ || std::isnan(originM_))
        originM_ = index == 0 ? 0 : drivenM - plannedM;
    round_ = index;
    if (!round.cycle->routeM.empty())
        placeM_ = std::isnan(drivenM) ? plannedM : drivenM - originM_;
}

double RoutePlace::gradePct(const Profile& profile, double profileTimeS) const {
    const bool onRoute = !std::isnan(placeM_) && profile.roundAt(profileTimeS) == round_;
    return onRoute ? gradeAlong(*profile.rounds[round_].cycle, placeM_) : profile.gradeAt(profileTimeS);
}

double plannedPlaceM(const Cycle& route, double atS) {
    if (route.routeM.empty() || atS <= 0)
        return 0;
    const size_t i = size_t(std::ranges::upper_bound(route.timeS, atS) - route.timeS.begin()) - 1;
    if (i + 1 == route.timeS.size())
        return route.routeM.back();
    const double sinceM = (route.speedKmh[i] + route.speedAt(atS)) / 2 / kKmhPerMps * (atS - route.timeS[i]);
    return std::clamp(route.routeM[i] + sinceM, route.routeM[i], route.routeM[i + 1]);
}

double gradeAlong(const Cycle& route, double placeM) {
    if (route.gradePct.empty())
        return 0;
    const auto next = std::ranges::upper_bound(route.routeM, std::max(placeM, 0.0));
    return route.gradePct[size_t(next - route.routeM.begin()) - 1];
}

void makeRoute(Cycle& cycle) {
    cycle.routeM = {0};
    for (size_t i = 1; i < cycle.timeS.size(); ++i) {
        const double mps = std::max(cycle.speedKmh[i - 1] + cycle.speedKmh[i], 0.0) / 2 / kKmhPerMps;
        cycle.routeM.push_back(cycle.routeM.back() + mps * (cycle.timeS[i] - cycle.timeS[i - 1]));
    }
}

void keepRoutes(Cycle& whole, const Profile& profile) {
    if (std::ranges::all_of(profile.rounds, [](const Round& round) { return round.cycle->routeM.empty(); }))
        return;
    if (profile.rounds.size() == 1) {
        whole.routeM = profile.rounds.front().cycle->routeM;
        return;
    }
    makeRoute(whole);
    // At a seam, it is the next cycle's gradient that holds.
    for (const Round& round : profile.rounds)
        if (const auto seam = std::ranges::lower_bound(whole.timeS, round.startS); !whole.gradePct.empty())
            whole.gradePct[size_t(seam - whole.timeS.begin())] = round.cycle->gradeAt(0);
}

} // namespace dynoaid
