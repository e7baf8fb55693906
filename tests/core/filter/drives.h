// Made-up drives whose true speed is known, for the tests and the benchmark of the filters.
// They share nothing with the filters' models or with the built-in dyno.
#pragma once

#include "core/tuning/assessment.h"
#include "core/tuning/refilter.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace dynoaid::drives {

/// Accelerations are in km/h/s.
struct Car {
    double fullPull = 13;
    double powerFromKmh = 55; ///< Above this, the pull falls with speed.
    double fullBrake = 28;
    double regeneration = 0; ///< With the throttle released.
    double engineLagS = 0.25;
    std::vector<double> shiftsKmh{22, 41, 62, 84};
    double shiftS = 0.35;
    double topKmh = 110;
    double usualAccel = 4.5;
    double neutralFromS = std::numeric_limits<double>::infinity(); ///< Then it coasts, and the driver revs the engine.
};

inline Car petrolCar() {
    return {};
}
inline Car electricCar() {
    return {.fullPull = 22, .regeneration = 5, .engineLagS = 0.06, .shiftsKmh = {}, .usualAccel = 6};
}
inline Car truck() {
    return {4.5, 30, 16, 0, 0.6, {8, 14, 22, 32, 45, 60}, 1.0, 80, 1.6};
}
inline Car racingCar() {
    return {30, 130, 40, 0, 0.12, {70, 120, 170, 220}, 0.1, 280, 14};
}

/// The same numbers with every standard library, unlike its distributions.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    double uniform(double from = 0, double to = 1) { return from + (to - from) * (double(engine_()) + 0.5) / 0x1p32; }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

private:
    std::mt19937 engine_;
};

struct Drive {
    static constexpr double kStepS = 0.005;
    struct Point {
        double speedKmh = 0;
        double accel = 0;
        double distanceM = 0;
        double throttle = 0;
        double brake = 0;
    };

    std::vector<Point> points;

    double durationS() const { return double(points.size() - 1) * kStepS; }
    Point at(double timeS) const {
        Point point = points[std::min(size_t(timeS / kStepS), points.size() - 1)];
        const double sinceS = timeS - std::floor(timeS / kStepS) * kStepS;
        point.distanceM += point.speedKmh / kKmhPerMps * sinceS;
        point.speedKmh += point.accel * sinceS;
        return point;
    }
};

/// A driver who makes for a new speed every 8 to 25 s, and stops at every fourth.
inline Drive drive(const Car& car, double durationS, unsigned seed) {
    constexpr double kDt = Drive::kStepS;
    Dice dice(seed);
    Drive result;
    Drive::Point now;
    double goalKmh = 0, nextGoalS = 3, haste = 1, wish = 0, unsteadiness = 0, pull = 0, braking = 0, shiftLeftS = 0;
    size_t gear = 0;
    for (int step = 0, leg = 0; step * kDt <= durationS; ++step) {
        if (step * kDt > nextGoalS) {
            goalKmh = ++leg % 4 == 0 ? -10 : dice.uniform(0.15, 1) * car.topKmh;
            haste = dice.uniform(0.4, 1.2) * car.usualAccel;
            nextGoalS += dice.uniform(8, 25) + (goalKmh < 0 ? now.speedKmh / haste : 0);
        }
        unsteadiness += -unsteadiness * kDt + 0.12 * car.usualAccel * std::sqrt(kDt) * dice.normal();
        wish += (std::clamp(0.4 * (goalKmh - now.speedKmh), -haste, haste) - wish) * kDt / 0.5;
        const double drag = 0.3 + 7e-5 * now.speedKmh * now.speedKmh;
        const double most = car.fullPull * std::min(1.0, car.powerFromKmh / std::max(now.speedKmh, 1.0));
        const bool neutral = step * kDt > car.neutralFromS;
        const double revving = std::fmod(step * kDt, 3) < 1.2 ? 0.7 * most : 0;
        const double asked = neutral ? revving : wish + unsteadiness + drag + car.regeneration;
        now.throttle += (std::clamp(asked / (most + car.regeneration), 0.0, 1.0) - now.throttle) * kDt / 0.2;
        now.brake += (std::clamp(-asked / car.fullBrake, 0.0, 1.0) - now.brake) * kDt / 0.2;

        // As in an automatic gearbox, more throttle holds a gear for longer.
        if (gear < car.shiftsKmh.size() && now.speedKmh > car.shiftsKmh[gear] * (0.9 + 0.3 * now.throttle)) {
            ++gear;
            shiftLeftS = car.shiftS;
        } else if (gear > 0 && now.speedKmh < 0.7 * car.shiftsKmh[gear - 1]) {
            --gear;
        }
        shiftLeftS -= kDt;
        const double engine = now.throttle * (most + car.regeneration) - car.regeneration;
        pull += shiftLeftS > 0 || neutral ? -pull * kDt / 0.1 : (engine - pull) * kDt / car.engineLagS;
        braking += (now.brake * car.fullBrake - braking) * kDt / 0.1;
        now.accel = std::max(pull - braking - drag, -now.speedKmh / kDt);
        result.points.push_back(now);
        now.speedKmh = std::max(now.speedKmh + now.accel * kDt, 0.0);
        now.distanceM += now.speedKmh / kKmhPerMps * kDt;
    }
    return result;
}

inline Curve truthOf(const Drive& drive) {
    Curve truth;
    for (size_t step = 0; step < drive.points.size(); ++step)
        truth.add(double(step) * Drive::kStepS, drive.points[step].speedKmh);
    return truth;
}

struct Tacho {
    double periodS = 0.01;
    double noiseKmh = 0.5;
    bool pedals = true;
    double ripple = 0; ///< As a share of the speed.
    double rollerM = 3.83;
    double spikeShare = 0;
    double stepKmh = 0;
    int repeats = 1; ///< How many polls give the same measurement.
    double offsetKmh = 0;
    double colour = 0; ///< The correlation of the noise in neighbouring samples.
};

inline SpeedLog record(const Drive& drive, const Tacho& tacho, unsigned seed) {
    Dice dice(seed);
    SpeedLog log;
    double noise = 0;
    for (int poll = 0; (poll + 1) * tacho.periodS < drive.durationS(); ++poll) {
        const double timeS = poll * tacho.periodS + dice.uniform(0, 0.001);
        const Drive::Point point = drive.at(timeS);
        const double ripple = tacho.ripple * std::sin(2 * std::numbers::pi * point.distanceM / tacho.rollerM);
        noise = tacho.colour * noise + std::sqrt(1 - tacho.colour * tacho.colour) * dice.normal();
        double kmh = point.speedKmh * (1 + ripple) + tacho.offsetKmh + tacho.noiseKmh * noise;
        if (dice.uniform() < tacho.spikeShare)
            kmh += dice.uniform(-40, 40);
        if (tacho.stepKmh > 0)
            kmh = std::round(kmh / tacho.stepKmh) * tacho.stepKmh;
        log.timeS.push_back(timeS);
        log.rawKmh.push_back(poll % tacho.repeats == 0 ? kmh : log.rawKmh.back());
        // Drawn in any case, so that the tacho reads the same with and without pedals.
        const double throttleNoise = 0.2 * dice.normal();
        const double brakeNoise = 0.2 * dice.normal();
        if (tacho.pedals) {
            log.throttlePct.push_back(100 * point.throttle + throttleNoise);
            log.brakePct.push_back(100 * point.brake + brakeNoise);
        }
    }
    return log;
}

/// What a real tacho adds to the speed, or makes of it.
enum class Flaw { None, Hum, Harmonics, Pulses, Spikes, Steps, Colour };
/// How the samples are stamped.
enum class Clock { Even, Bursts, Stalls, Jitter, Ticks };

inline constexpr double kWheelM = 1.88;

/// The ripple of a tacho with so many segments, with three harmonics.
inline double harmonicsKmh(const Drive::Point& truth, double segments) {
    const double angle = 2 * std::numbers::pi * segments * truth.distanceM / kWheelM;
    return truth.speedKmh * (0.02 * std::sin(angle) + 0.01 * std::sin(2 * angle + 1) + 0.007 * std::sin(3 * angle + 2));
}

inline SpeedLog recordRough(const Drive& drive, double periodS, Flaw flaw, Clock clock, unsigned seed) {
    Dice dice(seed);
    const Tacho tacho{.periodS = periodS,
                      .noiseKmh = flaw == Flaw::Colour ? 0.5 : dice.uniform(0.02, 0.3),
                      .pedals = false,
                      .spikeShare = flaw == Flaw::Spikes ? 0.02 : 0,
                      .stepKmh = flaw == Flaw::Steps ? 1.0 : 0,
                      .colour = flaw == Flaw::Colour ? 0.8 : 0};
    SpeedLog log = record(drive, tacho, seed);
    const double segments = std::floor(dice.uniform(1, 10));
    const double heldS = dice.uniform(0.05, 0.5);
    const auto pulsesAt = [&](double timeS) {
        return std::floor(drive.at(std::max(timeS, 0.0)).distanceM / kWheelM * 60);
    };
    for (size_t row = 0; row < log.timeS.size(); ++row) {
        double& timeS = log.timeS[row];
        const double pollS = double(row) * periodS;
        if (flaw == Flaw::Hum)
            log.rawKmh[row] += std::sin(2 * std::numbers::pi * 120 * timeS);
        else if (flaw == Flaw::Harmonics)
            log.rawKmh[row] += harmonicsKmh(drive.at(timeS), segments);
        else if (flaw == Flaw::Pulses)
            log.rawKmh[row] = (pulsesAt(pollS) - pulsesAt(pollS - periodS)) * kWheelM / 60 / periodS * kKmhPerMps;
        if (clock == Clock::Bursts)
            timeS = std::ceil(timeS / heldS) * heldS;
        else if (clock == Clock::Stalls)
            timeS += std::max(heldS - std::fmod(timeS, 7), 0.0);
        else if (clock == Clock::Jitter)
            timeS -= 0.01 * std::log(dice.uniform());
        else if (clock == Clock::Ticks)
            timeS = std::ceil(timeS * 64) / 64;
        timeS = row > 0 ? std::max(timeS, log.timeS[row - 1] + 1e-5) : timeS;
    }
    return log;
}

enum class PedalFault { Swapped, ThrottleStuck, BrakeStuck, Unrelated };

inline SpeedLog withFault(SpeedLog log, PedalFault fault, double fromS) {
    for (size_t row = 1; row < log.timeS.size(); ++row) {
        if (log.timeS[row] < fromS)
            continue;
        if (fault == PedalFault::Swapped)
            std::swap(log.throttlePct[row], log.brakePct[row]);
        else if (fault == PedalFault::ThrottleStuck)
            log.throttlePct[row] = 40;
        else if (fault == PedalFault::BrakeStuck)
            log.brakePct[row] = 40;
        else
            log.throttlePct[row] = std::fmod(log.timeS[row], 3.1) < 1.2 ? 70 : 0;
    }
    return log;
}

inline SpeedLog withoutPedals(const SpeedLog& log) {
    return {log.timeS, log.rawKmh};
}

/// The raw speed, as a screen would show it.
inline constexpr Tuning kUnfiltered{FilterKind::Classic, 1e9, 1};

struct Score {
    double errorKmh = 0;   ///< RMS of the cursor minus the true speed.
    double trembleKmh = 0; ///< RMS of the part of that above 2 Hz.
    double lagS = 0;       ///< The delay that explains most of it.
    double worstKmh = 0;
};

/// Of the cursor at 60 frames a second, from `fromS` on.
inline Score score(const Drive& drive, const SpeedLog& log, const Tuning& tuning, double fromS = 20) {
    double frames = 0, error2 = 0, tremble2 = 0, errorByAccel = 0, accel2 = 0, worst = 0;
    TrembleFilter highPass;
    forEachFrame(log, tuning, kScreenFramesPerS, [&](double timeS, double cursor) {
        const Drive::Point truth = drive.at(timeS);
        const double error = cursor - truth.speedKmh;
        const double tremble = highPass.next(error);
        if (timeS < fromS)
            return;
        frames += 1;
        worst = std::max(worst, std::abs(error));
        error2 += error * error;
        tremble2 += tremble * tremble;
        errorByAccel += error * truth.accel;
        accel2 += truth.accel * truth.accel;
    });
    return {std::sqrt(error2 / frames), std::sqrt(tremble2 / frames), -errorByAccel / accel2, worst};
}

} // namespace dynoaid::drives
