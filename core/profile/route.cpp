#include "core/profile/route.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// Writes the trace stretch by stretch, and keeps only its corners and the changes of gradient.
class RouteTrace {
public:
    explicit RouteTrace(Cycle& cycle) : cycle_(cycle) {
        cycle_.timeS = cycle_.speedKmh = cycle_.gradePct = cycle_.routeM = {0};
    }

    double nowS() const { return cycle_.timeS.back(); }
    void setGrade(double gradePct) { cycle_.gradePct.back() = gradePct; }

    /// At an even acceleration.
    void driveTo(double atM, double mps) {
        const double lengthM = atM - cycle_.routeM.back();
        add(2 * lengthM / (cycle_.speedKmh.back() / kKmhPerMps + mps), mps * kKmhPerMps, atM);
    }

    void stand(double seconds) { add(seconds, 0, cycle_.routeM.back()); }

private:
    void add(double seconds, double kmh, double atM) {
        constexpr double kSameKmhPerS = 1e-6;
        const double timeS = nowS() + seconds, gradePct = cycle_.gradePct.back();
        if (!(timeS > nowS()))
            return;
        const double kmhPerS = (kmh - cycle_.speedKmh.back()) / seconds;
        const size_t count = cycle_.timeS.size();
        const bool goesStraightOn =
            count > 1 && std::abs(kmhPerS - kmhPerS_) < kSameKmhPerS && cycle_.gradePct[count - 2] == gradePct;
        kmhPerS_ = kmhPerS;
        for (const auto& [column, value] : {std::pair{&cycle_.timeS, timeS},
                                            {&cycle_.speedKmh, kmh},
                                            {&cycle_.gradePct, gradePct},
                                            {&cycle_.routeM, atM}}) {
            if (goesStraightOn)
                column->pop_back();
            column->push_back(value);
        }
    }

    Cycle& cycle_;
    double kmhPerS_ = 0;
};

/// At each waypoint: what can be reached from the one before, and what leaves room to brake for the next.
std::vector<double> passingSpeedsMps(const std::vector<Waypoint>& waypoints, double accelMps2) {
    const auto reach = [&](double mps, size_t stretch) {
        return std::sqrt(mps * mps + 2 * accelMps2 * (waypoints[stretch + 1].atM - waypoints[stretch].atM));
    };
    std::vector<double> mps(waypoints.size());
    for (size_t i = 1; i + 1 < waypoints.size(); ++i)
        if (!waypoints[i].stops)
            mps[i] = std::min(std::min(waypoints[i - 1].kmh, waypoints[i].kmh) / kKmhPerMps, reach(mps[i - 1], i - 1));
    for (size_t i = waypoints.size() - 1; i-- > 0;)
        mps[i] = std::min(mps[i], reach(mps[i + 1], i));
    return mps;
}

} // namespace

DrivenRoute driveRoute(const std::vector<Waypoint>& waypoints, double accelMps2) {
    // A corner nearer than this to a waypoint is the waypoint, but for rounding.
    constexpr double kSamePlaceM = 1e-4;
    const std::vector<double> mps = passingSpeedsMps(waypoints, accelMps2);
    const auto rampM = [&](double lowMps, double highMps) {
        return (highMps * highMps - lowMps * lowMps) / (2 * accelMps2);
    };
    DrivenRoute driven;
    RouteTrace trace(driven.cycle);
    for (size_t i = 0; i < waypoints.size(); ++i) {
        driven.arrivalS.push_back(trace.nowS());
        trace.setGrade(waypoints[i].gradePct);
        trace.stand(waypoints[i].stopS);
        if (i + 1 == waypoints.size())
            break;
        const double fromM = waypoints[i].atM, toM = waypoints[i + 1].atM;
        const double peakMps = std::sqrt(accelMps2 * (toM - fromM) + (mps[i] * mps[i] + mps[i + 1] * mps[i + 1]) / 2);
        const double topMps = std::min(peakMps, waypoints[i].kmh / kKmhPerMps);
        const double reachedM = fromM + rampM(mps[i], topMps), brakesM = toM - rampM(mps[i + 1], topMps);
        // From rest to rest, even the shortest stretch needs its corner.
        const double leastM = mps[i] + mps[i + 1] > 0 ? kSamePlaceM : 0;
        if (reachedM > fromM + leastM && reachedM < toM - leastM)
            trace.driveTo(reachedM, topMps);
        if (brakesM > reachedM + kSamePlaceM && brakesM < toM - leastM)
            trace.driveTo(brakesM, topMps);
        trace.driveTo(toM, mps[i + 1]);
    }
    return driven;
}

} // namespace dynoaid
