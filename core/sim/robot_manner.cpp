#include "core/sim/robot_manner.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace dynoaid {
namespace {

constexpr double kMostRobotLagS = 0.2;
constexpr double kMostRobotDriftS = 0.08;
constexpr double kMostRobotWaver = 0.1;

} // namespace

RobotManner::RobotManner(unsigned seed) {
    if (seed == 0)
        return;
    std::seed_seq spread{seed};
    std::mt19937 random(spread);
    const auto between = [&](double least, double most) { return std::uniform_real_distribution(least, most)(random); };
    const auto wave = [&](double mostSize, double shortestS, double longestS) {
        return Wave{between(mostSize / 4, mostSize), 2 * std::numbers::pi / between(shortestS, longestS),
                    between(0, 2 * std::numbers::pi)};
    };
    lagS_ = between(-kMostRobotLagS / 2, kMostRobotLagS);
    drift_ = {wave(kMostRobotDriftS, 20, 40), wave(kMostRobotDriftS, 60, 200)};
    waver_ = {wave(kMostRobotWaver / 2, 6, 12), wave(kMostRobotWaver, 20, 60)};
}

double RobotManner::sumOf(const std::array<Wave, 2>& waves, double timeS) {
    double sum = 0;
    for (const Wave& wave : waves)
        sum += wave.size == 0 ? 0 : wave.size * std::sin(wave.radPerS * timeS + wave.phase);
    return sum;
}

double RobotManner::followedS(double profileTimeS) const {
    return profileTimeS - lagS_ - sumOf(drift_, profileTimeS);
}

Pedals RobotManner::wavered(Pedals pedals, double profileTimeS) const {
    // A pedal on the floor stays there.
    pedals.throttle += pedals.throttle * (1 - pedals.throttle) * sumOf(waver_, profileTimeS);
    return pedals;
}

} // namespace dynoaid
