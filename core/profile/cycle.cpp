#include "core/profile/cycle.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

double valueBetweenPoints(const std::vector<double>& timeS, const std::vector<double>& values, double atS) {
    if (values.empty())
        return 0;
    if (!(atS > timeS.front()))
        return values.front();
    if (atS >= timeS.back())
        return values.back();
    // Most profiles have even steps, so the place can be worked out and the search saved.
    size_t i = std::min(size_t(atS / timeS.back() * double(timeS.size() - 1)), timeS.size() - 2);
    if (atS < timeS[i] || atS >= timeS[i + 1])
        i = size_t(std::ranges::upper_bound(timeS, atS) - timeS.begin()) - 1;
    return values[i] + (values[i + 1] - values[i]) * (atS - timeS[i]) / (timeS[i + 1] - timeS[i]);
}

} // namespace

double Cycle::distanceKm() const {
    double sum = 0;
    for (size_t i = 1; i < timeS.size(); ++i)
        sum += (speedKmh[i - 1] + speedKmh[i]) / 2 * (timeS[i] - timeS[i - 1]);
    return sum / kSecondsPerHour;
}

double Cycle::maxSpeedKmh() const {
    return speedKmh.empty() ? 0 : std::ranges::max(speedKmh);
}

double Cycle::speedAt(double atS) const {
    return valueBetweenPoints(timeS, speedKmh, atS);
}

double Cycle::gradeAt(double atS) const {
    if (routeM.empty() || gradePct.empty())
        return valueBetweenPoints(timeS, gradePct, atS);
    return gradePct[size_t(std::ranges::upper_bound(timeS, std::fmax(atS, 0)) - timeS.begin()) - 1];
}

size_t Outline::phaseAt(double atS) const {
    const auto next = std::ranges::upper_bound(phases, atS, {}, &Phase::startS);
    return next == phases.begin() ? 0 : size_t(next - phases.begin()) - 1;
}

} // namespace dynoaid
