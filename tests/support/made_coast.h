// Logs of coast-downs made to measure.
#pragma once

#include "core/coastdown/road_load.h"
#include "core/signal/speed_log.h"
#include "tests/support/test.h"

#include <functional>
#include <random>

namespace dynoaid::test {

inline constexpr double kCoastKg = 1750;
inline constexpr RoadLoad kCoastTarget{200, 0.35, 0.032};
inline constexpr RoadLoad kFirstSetting{100, 0.07, 0.032};
inline constexpr RoadLoad kCarsLosses{55, 0.2, 0.001};

/// A run up and a roll, integrated to well below a millisecond in a gate.
struct MadeCoast {
    RoadLoad load = kCoastTarget;
    double massKg = kCoastKg;
    double fromKmh = 146;
    double toKmh = 10;
    double rateHz = 20;
    double noiseKmh = 0;
    unsigned seed = 1;
    std::function<double(double)> brakeN = [](double) { return 0; }; ///< By speed.
    bool pedals = true;

    SpeedLog after(SpeedLog log = {}) const {
        constexpr double kRunUpKmhPerS = 5, kFullBrakeN = 10'000;
        std::mt19937 random(test::seed(seed));
        std::normal_distribution<double> noise;
        const double stepS = 1 / rateHz;
        const auto add = [&](double kmh, double throttlePct, double brakePct) {
            log.timeS.push_back(log.timeS.empty() ? 0 : log.timeS.back() + stepS);
            log.rawKmh.push_back(kmh + noiseKmh * noise(random));
            if (pedals) {
                log.throttlePct.push_back(throttlePct);
                log.brakePct.push_back(brakePct);
            }
        };
        const auto slowing = [&](double kmh) { return (load.forceN(kmh) + brakeN(kmh)) / massKg * kKmhPerMps; };
        for (int step = 0; toKmh + step * stepS * kRunUpKmhPerS < fromKmh; ++step)
            add(toKmh + step * stepS * kRunUpKmhPerS, 60, 0);
        double kmh = fromKmh;
        while (kmh > toKmh) {
            add(kmh, 0, 100 * brakeN(kmh) / kFullBrakeN);
            kmh -= stepS * slowing(kmh - stepS / 2 * slowing(kmh));
        }
        return log;
    }
};

} // namespace dynoaid::test
